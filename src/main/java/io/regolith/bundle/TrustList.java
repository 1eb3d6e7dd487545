package io.regolith.bundle;

import io.regolith.settings.ConfigFile;
import io.regolith.settings.Fields;
import io.regolith.settings.Format;
import io.regolith.settings.Settings;
import java.util.ArrayList;
import java.util.List;

/** The keys that the operator trusts, from the variable and from the config file together. */
public final class TrustList {
    private TrustList() {}

    /**
     * Reads the key files too, but asks no URL.
     *
     * @throws io.regolith.settings.SettingException if an entry is malformed, or its file holds no usable key
     */
    static List<TrustEntry> read(Settings settings) {
        List<TrustEntry> entries = new ArrayList<>(settings.get(BundleSettings.TRUST));
        ConfigFile.read(settings).sections("bundleTrust").forEach(fields -> entries.add(entry(fields)));
        return List.copyOf(entries);
    }

    /** Throws as {@link #read} does, so that a mistake stops the start and not the first import. */
    public static void validate(Settings settings) {
        read(settings);
    }

    private static TrustEntry entry(Fields fields) {
        if (fields.allowOnly("repository", "file", "url").has("file") == fields.has("url")) {
            throw fields.invalid("needs either file or url");
        }
        String repository = fields.get("repository", TrustEntry::repository)
                .orElseThrow(() -> fields.invalid("needs a repository"));
        TrustEntry.Place place = fields.has("url")
                ? new TrustEntry.AtUrl(fields.get("url", Format.URL).orElseThrow())
                : fields.checked("file", fields.path("file").orElseThrow(), TrustEntry.InFile::checked);
        return new TrustEntry(repository, place);
    }
}
