package io.regolith.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.builtin.Principal;
import io.regolith.settings.Settings;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrantsTest {
    @ParameterizedTest
    @CsvSource({
        "other, sync:other, anything, true",
        "other, import:key, anything, false",
        "shop, sync:shop, carts/7, true",
        "shop, import:key, rates, true",
        "shop, sync:shop, rates/eur, false",
        "shop, sync:shop, Carts/7, false",
        "guests, sync:guests, anything, false",
        "partner, import:key, anything, true"
    })
    void aListedRepositoryGetsItsKeysAndAnImportedOneNoOthers(
            String repository, String owner, String key, boolean permitted) {
        Grants grants = read("shop=carts/*, shop = rates,guests=,partner=*,");

        assertThat(grants.permits(new Principal(repository, owner), key)).isEqualTo(permitted);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shop", "=key", "*=key", "shop=a*b", "shop=a,b"})
    void aListThatWouldNotLimitAsMeantStopsTheStart(String list) {
        assertThatThrownBy(() -> read(list)).hasMessageStartingWith("REGOLITH_STORAGE_ALLOW must be");
    }

    private static Grants read(String list) {
        return new Settings(Map.of("REGOLITH_STORAGE_ALLOW", list)).get(ExtensionSettings.STORAGE_ALLOW);
    }
}
