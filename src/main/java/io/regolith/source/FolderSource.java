package io.regolith.source;

/** A plain folder, as it is on disk. */
final class FolderSource implements Source {
    private final Address.Folder address;
    private final FolderWatch watch;

    /** Calls {@code onChange} from another thread when files may have changed since a fetch. */
    FolderSource(String repository, Address.Folder address, Runnable onChange) {
        this.address = address;
        this.watch = new FolderWatch(repository, onChange);
    }

    @Override
    public Tree fetch() {
        return new Tree(null, null, null, FolderListing.of(address, "", watch::add));
    }

    @Override
    public void close() {
        watch.close();
    }
}
