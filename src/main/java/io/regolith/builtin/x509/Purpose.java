package io.regolith.builtin.x509;

import io.regolith.builtin.keys.Oid;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoValue;
import java.util.Arrays;
import java.util.Optional;

/** The extended key usages that Go knows, in the order of its numbers for them. */
enum Purpose {
    ANY("KeyUsageAny", "2.5.29.37.0"),
    SERVER_AUTH("KeyUsageServerAuth", "1.3.6.1.5.5.7.3.1"),
    CLIENT_AUTH("KeyUsageClientAuth", "1.3.6.1.5.5.7.3.2"),
    CODE_SIGNING("KeyUsageCodeSigning", "1.3.6.1.5.5.7.3.3"),
    EMAIL_PROTECTION("KeyUsageEmailProtection", "1.3.6.1.5.5.7.3.4"),
    IPSEC_END_SYSTEM("KeyUsageIPSECEndSystem", "1.3.6.1.5.5.7.3.5"),
    IPSEC_TUNNEL("KeyUsageIPSECTunnel", "1.3.6.1.5.5.7.3.6"),
    IPSEC_USER("KeyUsageIPSECUser", "1.3.6.1.5.5.7.3.7"),
    TIME_STAMPING("KeyUsageTimeStamping", "1.3.6.1.5.5.7.3.8"),
    OCSP_SIGNING("KeyUsageOCSPSigning", "1.3.6.1.5.5.7.3.9"),
    MICROSOFT_SERVER_GATED_CRYPTO("KeyUsageMicrosoftServerGatedCrypto", "1.3.6.1.4.1.311.10.3.3"),
    NETSCAPE_SERVER_GATED_CRYPTO("KeyUsageNetscapeServerGatedCrypto", "2.16.840.1.113730.4.1"),
    MICROSOFT_COMMERCIAL_CODE_SIGNING("KeyUsageMicrosoftCommercialCodeSigning", "1.3.6.1.4.1.311.2.1.22"),
    MICROSOFT_KERNEL_CODE_SIGNING("KeyUsageMicrosoftKernelCodeSigning", "1.3.6.1.4.1.311.61.1.1");

    private final String optionName;
    private final String oid;

    Purpose(String optionName, String oid) {
        this.optionName = optionName;
        this.oid = oid;
    }

    static Optional<Purpose> named(String optionName) {
        return Arrays.stream(values())
                .filter(each -> each.optionName.equals(optionName))
                .findFirst();
    }

    static Optional<Purpose> identifiedBy(Oid oid) {
        return Arrays.stream(values())
                .filter(each -> each.oid.equals(oid.text()))
                .findFirst();
    }

    Oid oid() {
        return new Oid(oid);
    }

    @SuppressWarnings("EnumOrdinal") // The order is Go's.
    RegoValue toJson() {
        return RegoNumber.of(ordinal());
    }
}
