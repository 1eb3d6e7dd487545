package io.regolith.source;

import io.regolith.catalog.Content;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.eclipse.jgit.transport.TagOpt;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * The default branch of a Git repository. A bare clone makes each fetch incremental, and files are read as blobs, so
 * nothing that a commit holds ever reaches the file system under a name of its choosing.
 */
final class GitSource implements Source {
    private static final String FETCHED = "refs/heads/fetched";

    static {
        // Or else the first use of a clone waits some seconds while JGit measures the file system's clock.
        FS.FileStoreAttributes.setBackground(true);
    }

    private final SourceSpec.Git spec;
    private final Path folder;
    private final int timeoutSeconds;

    private @Nullable Repository clone;

    GitSource(SourceSpec.Git spec, Path clones, Duration timeout) {
        this.spec = spec;
        this.folder = clones.resolve(Content.of(spec.toString()).digest() + ".git");
        this.timeoutSeconds = Math.clamp(timeout.toSeconds(), 1, Integer.MAX_VALUE / 1000);
    }

    @Override
    public Tree fetch() {
        try {
            Ref branch = defaultBranch(openClone());
            try {
                return update(openClone(), branch);
            } catch (IOException _) {
                // The server answers, so a crash may have damaged the clone. It is only a cache.
                discardClone();
                return update(openClone(), branch);
            }
        } catch (IOException failure) {
            throw new SourceException(spec, describe(failure));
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

    /** A bare repository's HEAD often names a branch that nobody pushed. Then its only branch is meant. */
    private Ref defaultBranch(Repository repository) throws IOException {
        Map<String, Ref> refs;
        try (Transport transport = connect(repository);
                FetchConnection remote = transport.openFetch()) {
            refs = remote.getRefsMap();
        }
        Ref head = refs.get(Constants.HEAD);
        if (head != null && head.getObjectId() != null) {
            return head;
        }
        List<Ref> branches = refs.values().stream()
                .filter(ref -> ref.getName().startsWith(Constants.R_HEADS))
                .toList();
        if (branches.size() != 1) {
            throw new SourceException(
                    spec, branches.isEmpty() ? "it has no commits" : "its HEAD names none of its branches");
        }
        return branches.getFirst();
    }

    private Tree update(Repository repository, Ref branch) throws IOException {
        ObjectId tip = repository.resolve(FETCHED);
        if (tip == null || !tip.equals(branch.getObjectId())) {
            try (Transport transport = connect(repository)) {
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

    private Transport connect(Repository repository) throws IOException {
        Transport transport = Transport.open(repository, spec.url());
        transport.setTimeout(timeoutSeconds);
        transport.setTagOpt(TagOpt.NO_TAGS);
        return transport;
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
                commit.name(), author == null ? null : author.getName() + " <" + author.getEmailAddress() + ">", files);
    }

    /** JGit begins its messages with the URL, user included, and keeps the reason in the cause. */
    private String describe(IOException failure) {
        String message = Objects.toString(failure.getMessage(), failure.toString());
        if (failure.getCause() != null
                && !message.contains(String.valueOf(failure.getCause().getMessage()))) {
            message += " (" + failure.getCause() + ")";
        }
        return message.replace(spec.url().setPass(null) + ": ", "").replaceAll("//[^/@\\s]+@", "//");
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
