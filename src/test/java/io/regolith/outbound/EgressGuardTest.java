package io.regolith.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.regolith.builtin.net.IpAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guard as a pure function: nothing here resolves or connects. */
class EgressGuardTest {
    private static final EgressGuard PUBLIC = EgressGuard.parse("public");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0.0.0",
                "0.1.2.3",
                "10.0.0.1",
                "10.255.255.255",
                "100.64.0.0",
                "100.100.100.200",
                "100.127.255.255",
                "127.0.0.1",
                "127.255.0.1",
                "168.63.129.16",
                "169.254.169.254",
                "172.16.0.0",
                "172.31.255.255",
                "192.0.0.192",
                "192.0.2.1",
                "192.88.99.1",
                "192.168.1.1",
                "198.19.255.255",
                "198.51.100.1",
                "203.0.113.1",
                "224.0.0.1",
                "240.0.0.1",
                "255.255.255.255",
                "::",
                "::1",
                "::127.0.0.1",
                "::8.8.8.8",
                "::ffff:127.0.0.1",
                "::ffff:a9fe:a9fe",
                "::ffff:0:10.0.0.1",
                "64:ff9b::10.0.0.1",
                "64:ff9b::7f00:1",
                "64:ff9b:1::8.8.8.8",
                "100::1",
                "2001::1",
                "2001:db8::1",
                "2002:7f00:1::",
                "2002:a9fe:a9fe::808:808",
                "3fff::1",
                "fc00::1",
                "fd00:ec2::254",
                "fe80::1",
                "fec0::1",
                "ff02::1"
            })
    void publicLeavesOut(String address) {
        assertThat(PUBLIC.couldAllow(address)).isFalse();
        assertThat(PUBLIC.allows("rebound.example", IpAddress.parse(address))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.1.1.1",
                "9.255.255.255",
                "11.0.0.0",
                "100.63.255.255",
                "100.128.0.0",
                "172.15.255.255",
                "172.32.0.0",
                "198.20.0.0",
                "223.255.255.255",
                "::ffff:8.8.8.8",
                "64:ff9b::8.8.8.8",
                "2002:808:808::a00:1",
                "2001:200::1",
                "2606:4700::1111"
            })
    void publicIncludes(String address) {
        assertThat(PUBLIC.couldAllow(address)).isTrue();
        assertThat(PUBLIC.allows("any.example", IpAddress.parse(address))).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public                  | any.example     | true
            public                  | localhost       | false
            public                  | LOCALHOST.      | false
            ''                      | any.example     | false
            127.0.0.1               | any.example     | false
            127.0.0.0/8, ::1        | any.example     | false
            127.0.0.1               | localhost       | true
            127.0.0.1               | 127.0.0.2       | false
            10.0.0.0/8              | any.example     | true
            10.0.0.0/8              | localhost       | false
            0.0.0.0/0               | localhost       | true
            api.example             | API.Example.    | true
            api.example             | sub.api.example | false
            api.example             | xapi.example    | false
            api.example             | 8.8.8.8         | false
            api.example             | public          | false
            """)
    void decidesBeforeTheLookup(String list, String host, boolean mayResolve) {
        assertThat(EgressGuard.parse(list).couldAllow(host)).isEqualTo(mayResolve);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            api.example             | api.example   | 10.0.0.1        | true
            api.example, public     | other.example | 10.0.0.1        | false
            10.0.0.0/8              | any.example   | 10.2.3.4        | true
            10.0.0.0/8              | any.example   | ::ffff:10.2.3.4 | true
            10.0.0.0/8              | any.example   | 8.8.8.8         | false
            ::/0                    | any.example   | 127.0.0.1       | false
            fd00::/8                | any.example   | fd12::1         | true
            ' PUBLIC ,, 10.1.0.0/16,' | any.example | 8.8.8.8         | true
            public                  | public        | 10.0.0.1        | false
            """)
    void decidesOnTheAddress(String list, String host, String address, boolean allowed) {
        assertThat(EgressGuard.parse(list).allows(host, IpAddress.parse(address)))
                .isEqualTo(allowed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "10.0.0.0/33",
                "10.0.0",
                "010.0.0.1",
                "*.example",
                "https://a.example",
                "a.example:443",
                "a b",
                "."
            })
    void namesAnEntryThatMakesNoSense(String entry) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EgressGuard.parse("public," + entry))
                .withMessageEndingWith('"' + entry + '"');
    }
}
