package io.regolith.door.git;

import io.regolith.catalog.Actor;
import io.regolith.catalog.Content;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Snapshot;
import io.regolith.compile.CompileException;
import io.regolith.http.Problem;
import io.regolith.release.Keeper;
import jakarta.inject.Singleton;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * Keeps the documents that come by API as the files of one policy, and joins them with the synced ones. So they are in
 * every replica's snapshot, and each change is a revision in the audit trail.
 */
@Singleton
final class DocumentStore {
    private static final PolicyId SAVED = new PolicyId(GitDoor.REPOSITORY, "git", "documents", "saved");
    private static final int MAX_SAVED = 10_000;

    private final LiveSnapshot snapshot;
    private final Keeper keeper;
    private final SyncedDocuments synced;

    DocumentStore(LiveSnapshot snapshot, Keeper keeper, SyncedDocuments synced) {
        this.snapshot = snapshot;
        this.keeper = keeper;
        this.synced = synced;
    }

    /** Whether any were ever saved or synced. It does not block. */
    boolean exist() {
        return holders().anyMatch(id -> snapshot.current().find(id).isPresent());
    }

    /** What there is, for showing. */
    Documents visible() {
        return in(loaded());
    }

    /** The documents for a decision. It is refused if some may be lacking, since those could be the strict ones. */
    Documents complete() {
        Snapshot current = loaded();
        synced.policy().filter(id -> current.find(id).isEmpty()).ifPresent(id -> {
            throw unavailable("the source %s, which %s names, has brought no valid folder %s; see its last sync"
                    .formatted(id.repository(), GitSettings.SOURCE, synced.name()));
        });
        holders()
                .filter(id -> current.find(id).filter(ServedPolicy::locked).isPresent())
                .findFirst()
                .ifPresent(id -> {
                    throw new Problem(403, "policy_locked", "the policy " + id + " is locked");
                });
        return in(current);
    }

    /** Returns whether the document is new. */
    boolean save(Document document, Actor actor) throws CompileException {
        return keeper.edit(GitDoor.REPOSITORY, actor, draft -> {
            refuseIfSynced(in(draft.before()), document.name());
            SortedMap<String, Content> files = draft.files(SAVED);
            boolean created = files.put(document.name().path(), document.content()) == null;
            if (created
                    && files.keySet().stream()
                                    .filter(path -> !PolicyFiles.isRego(path))
                                    .count()
                            > MAX_SAVED) {
                throw new Problem(409, "too_many_documents", "the API keeps at most " + MAX_SAVED + " documents");
            }
            draft.put(SAVED, Documents.asPolicy(files));
            return created;
        });
    }

    /** Returns whether there was such a document. One that a synced document hides can be removed too. */
    boolean remove(DocumentName name, Actor actor) throws CompileException {
        return keeper.edit(GitDoor.REPOSITORY, actor, draft -> {
            SortedMap<String, Content> files = draft.files(SAVED);
            if (files.remove(name.path()) == null) {
                refuseIfSynced(in(draft.before()), name);
                return false;
            }
            draft.put(SAVED, files);
            return true;
        });
    }

    private Stream<PolicyId> holders() {
        return Stream.concat(Stream.of(SAVED), synced.policy().stream());
    }

    private Snapshot loaded() {
        Snapshot current = snapshot.current();
        if (!current.isLoaded()) {
            throw unavailable("the documents are still being loaded");
        }
        return current;
    }

    private Documents in(Snapshot state) {
        var documents = new Documents();
        state.find(SAVED).ifPresent(saved -> documents.add(saved.files(), null));
        synced.policy()
                .flatMap(state::find)
                .ifPresent(policy -> documents.add(policy.files(), policy.id().repository()));
        return documents;
    }

    private static void refuseIfSynced(Documents documents, DocumentName name) {
        documents.find(name).map(Document::source).ifPresent(source -> {
            throw new Problem(
                    409, "owned_by_source", "the %s is synced from %s; change it there".formatted(name, source));
        });
    }

    private static Problem unavailable(String detail) {
        return new Problem(503, "documents_unavailable", detail);
    }
}
