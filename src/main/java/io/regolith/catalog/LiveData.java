package io.regolith.catalog;

import org.jspecify.annotations.Nullable;

/** Data that replaces a revision's own, and changes without a new revision. It is either downloaded or written. */
public final class LiveData {
    private final long version;
    private final @Nullable Content download;
    private final @Nullable Written written;

    private LiveData(long version, @Nullable Content download, @Nullable Written written) {
        this.version = version;
        this.download = download;
        this.written = written;
    }

    /** The JSON is null while the revision's own data applies. */
    public LiveData(long version, @Nullable Content json) {
        this(version, json, null);
    }

    static LiveData written(long version, Written written) {
        return new LiveData(version, null, written);
    }

    /** Rises with each change, the removal of the data included; 0 if the policy has never had any. */
    public long version() {
        return version;
    }

    /** Null while the revision's own data applies. For written data, this costs as much as the data is large. */
    public @Nullable Content json() {
        return written == null ? download : written.json();
    }

    @Nullable
    Written written() {
        return written;
    }
}
