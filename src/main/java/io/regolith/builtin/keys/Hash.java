package io.regolith.builtin.keys;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The hash functions that policies can reach. */
public enum Hash {
    MD5("MD5", "HmacMD5", "1.2.840.113549.2.5"),
    SHA1("SHA-1", "HmacSHA1", "1.3.14.3.2.26"),
    SHA256("SHA-256", "HmacSHA256", "2.16.840.1.101.3.4.2.1"),
    SHA384("SHA-384", "HmacSHA384", "2.16.840.1.101.3.4.2.2"),
    SHA512("SHA-512", "HmacSHA512", "2.16.840.1.101.3.4.2.3");

    private final String digestName;
    private final String macName;
    private final String oid;

    Hash(String digestName, String macName, String oid) {
        this.digestName = digestName;
        this.macName = macName;
        this.oid = oid;
    }

    public String oid() {
        return oid;
    }

    /** The length of a digest in bytes. */
    public int length() {
        return newDigest().getDigestLength();
    }

    public byte[] digest(byte[] message) {
        return newDigest().digest(message);
    }

    public byte[] hmac(byte[] key, byte[] message) {
        try {
            Mac mac = Mac.getInstance(macName);
            // The JDK refuses an empty key. HMAC pads keys with zeros, so one zero byte is the same key.
            mac.init(new SecretKeySpec(key.length == 0 ? new byte[1] : key, macName));
            return mac.doFinal(message);
        } catch (GeneralSecurityException missing) {
            throw new IllegalStateException("this Java runtime lacks " + macName, missing);
        }
    }

    private MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance(digestName);
        } catch (GeneralSecurityException missing) {
            throw new IllegalStateException("this Java runtime lacks " + digestName, missing);
        }
    }
}
