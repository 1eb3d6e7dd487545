package io.regolith.source;

import io.regolith.catalog.Content;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.jgit.internal.JGitText;
import org.eclipse.jgit.internal.storage.file.ObjectDirectory;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.transport.FetchConnection;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.FileUtils;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A branch or tag of a Git repository. A bare clone makes each fetch incremental, and files are read as blobs, so
 * nothing that a commit holds ever reaches the file system under a name of its choosing.
 */
final class GitSource implements Source {
    private static final Logger LOG = Logger.getLogger(GitSource.class);
    private static final String FETCHED = "refs/fetched";

    /** Each fetch leaves a pack, and many slow every read. The clone then starts afresh. */
    private static final int MAX_PACKS = 200;

    private static final int MAX_MESSAGE_LENGTH = 200;

    static {
        // Or else the first use of a clone waits some seconds while JGit measures the file system's clock.
        FS.FileStoreAttributes.setBackground(true);
    }

    private final Address.Git address;
    private final GitConnector connector;
    private final Path folder;

    private @Nullable Repository clone;

    /** Given a guarded client, it connects only where that may. */
    GitSource(String repository, Address.Git address, Optional<OutboundClient> guarded, Settings settings) {
        this.address = address;
        this.connector = new GitConnector(address, guarded, settings);
        this.folder = settings.get(Settings.HOME)
                .resolve("clones")
                .resolve(Content.of(repository + " " + address).digest() + ".git");
    }

    /** JGit ends a silent read by interrupting its thread, which a socket heeds only on a virtual one. */
    @Override
    public Tree fetch() {
        try (ExecutorService virtual = Executors.newVirtualThreadPerTaskExecutor()) {
            try {
                return virtual.submit(this::fetchHere).get();
            } catch (ExecutionException failure) {
                throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt(); // Closing the executor passes it on.
                throw new SourceException(address, "the fetch was stopped");
            }
        }
    }

    private Tree fetchHere() {
        try {
            Ref branch = wantedRef(openClone());
            if (((ObjectDirectory) openClone().getObjectDatabase()).getPacks().size() > MAX_PACKS) {
                discardClone();
            }
            try {
                return update(openClone(), branch);
            } catch (IOException _) {
                // The server answers, so a crash may have damaged the clone. It is only a cache.
                discardClone();
                return update(openClone(), branch);
            }
        } catch (IOException failure) {
            throw new SourceException(address, describe(failure));
        }
    }

    @Override
    public void discard() {
        try {
            discardClone();
        } catch (IOException failure) {
            LOG.warnf("Cannot remove the clone %s: %s", folder, failure);
        }
    }

    @Override
    public void close() {
        if (clone != null) {
            clone.close();
            clone = null;
        }
    }

    private Repository openClone() throws IOException {
        if (clone == null) {
            clone = new FileRepositoryBuilder()
                    .setGitDir(folder.toFile())
                    .setBare()
                    .build();
        }
        if (!clone.getObjectDatabase().exists()) {
            FileUtils.delete(folder.toFile(), FileUtils.RECURSIVE | FileUtils.SKIP_MISSING);
            Files.createDirectories(folder);
            clone.create(true);
        }
        return clone;
    }

    private void discardClone() throws IOException {
        close();
        FileUtils.delete(folder.toFile(), FileUtils.RECURSIVE | FileUtils.SKIP_MISSING);
    }

    private Ref wantedRef(Repository repository) throws IOException {
        Map<String, Ref> refs;
        try (Transport transport = connector.connect(repository);
                FetchConnection remote = transport.openFetch()) {
            refs = remote.getRefsMap();
        }
        return address.ref()
                .map(name -> Optional.ofNullable(refs.get(name))
                        .orElseThrow(() -> new SourceException(address, "it has no " + name)))
                .orElseGet(() -> defaultBranch(refs));
    }

    /** A bare repository's HEAD often names a branch that nobody pushed. Then its only branch is meant. */
    private Ref defaultBranch(Map<String, Ref> refs) {
        Ref head = refs.get(Constants.HEAD);
        if (head != null && head.getObjectId() != null) {
            return head;
        }
        List<Ref> branches = refs.values().stream()
                .filter(ref -> ref.getName().startsWith(Constants.R_HEADS))
                .toList();
        if (branches.size() != 1) {
            throw new SourceException(
                    address, branches.isEmpty() ? "it has no commits" : "its HEAD names none of its branches");
        }
        return branches.getFirst();
    }

    private Tree update(Repository repository, Ref branch) throws IOException {
        ObjectId tip = repository.resolve(FETCHED);
        if (tip == null || !tip.equals(branch.getObjectId())) {
            try (Transport transport = connector.connect(repository)) {
                var forced = new RefSpec("+" + branch.getName() + ":" + FETCHED);
                Ref fetched = transport
                        .fetch(NullProgressMonitor.INSTANCE, List.of(forced))
                        .getAdvertisedRef(branch.getName());
                tip = repository.resolve(FETCHED);
                if (fetched == null || tip == null || !tip.equals(fetched.getObjectId())) {
                    throw new IOException("the clone did not take the branch's newest commit");
                }
            }
        }
        return list(repository, repository.parseCommit(tip));
    }

    private static Tree list(Repository repository, RevCommit commit) throws IOException {
        List<Tree.File> files = new ArrayList<>();
        try (var walk = new TreeWalk(repository)) {
            walk.addTree(commit.getTree());
            walk.setRecursive(true);
            while (walk.next()) {
                FileMode mode = walk.getFileMode();
                if (mode.getObjectType() == Constants.OBJ_BLOB) {
                    boolean link = mode.getBits() == FileMode.TYPE_SYMLINK;
                    files.add(new Blob(repository, walk.getPathString(), walk.getObjectId(0), link));
                }
            }
        }
        PersonIdent author = commit.getAuthorIdent();
        return new Tree(
                commit.name(),
                author == null ? null : author.getName() + " <" + author.getEmailAddress() + ">",
                firstLine(commit),
                files);
    }

    private static String firstLine(RevCommit commit) {
        String line = commit.getFullMessage().strip().lines().findFirst().orElse("");
        return line.codePointCount(0, line.length()) > MAX_MESSAGE_LENGTH
                ? line.substring(0, line.offsetByCodePoints(0, MAX_MESSAGE_LENGTH)) + "…"
                : line;
    }

    /** JGit begins its messages with the URL, user included, and keeps the reason in the cause. */
    private String describe(IOException failure) {

        String message = Objects.toString(failure.getMessage(), failure.toString());
        if (message.endsWith("Closed by interrupt")) {
            return "the server was silent for longer than " + SourceSettings.GIT_TIMEOUT;
        }
        if (message.endsWith(JGitText.get().noCredentialsProvider)) {
            return address.credentials() instanceof Credentials.None
                    ? "the server asks for credentials"
                    : "the server refused the credentials";
        }
        if (failure.getCause() != null
                && !message.contains(String.valueOf(failure.getCause().getMessage()))) {
            message += " (" + failure.getCause() + ")";
        }
        return message.replace(address + ": ", "").replaceAll("//[^/@\\s]+@", "//");
    }

    private record Blob(Repository repository, String path, ObjectId stamp, boolean isSymbolicLink)
            implements Tree.File {
        @Override
        public long size() throws IOException {
            try (ObjectReader reader = repository.newObjectReader()) {
                return reader.getObjectSize(stamp, Constants.OBJ_BLOB);
            }
        }

        @Override
        public byte[] read() throws IOException {
            return repository.open(stamp, Constants.OBJ_BLOB).getCachedBytes(Integer.MAX_VALUE);
        }
    }
}
