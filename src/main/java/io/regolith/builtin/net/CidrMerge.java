package io.regolith.builtin.net;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** {@code net.cidr_merge}: the fewest networks that cover the same addresses. */
final class CidrMerge {
    private CidrMerge() {}

    /** @param text how the entry is written if nothing merges with it */
    private record Entry(Cidr network, String text) {}

    static RegoValue merge(Call call) {
        List<Entry> entries = sortedEntries(call.value(1));
        List<RegoValue> merged = new ArrayList<>();
        int start = 0;
        while (start < entries.size()) {
            call.budget().step();
            Entry leader = entries.get(start);
            IpAddress last = leader.network().last();
            int end = start + 1;
            for (;
                    end < entries.size()
                            && continues(last, entries.get(end).network().first());
                    end++) {
                IpAddress reach = entries.get(end).network().last();
                last = reach.compareTo(last) > 0 ? reach : last;
            }
            if (end == start + 1) {
                merged.add(RegoString.of(leader.text()));
            } else {
                cover(leader.network().first(), last, merged);
            }
            start = end;
        }
        return RegoSet.copyOf(merged);
    }

    private static List<Entry> sortedEntries(RegoValue operand) {
        if (!(operand instanceof RegoCollection elements) || operand instanceof RegoObject) {
            throw BuiltinException.failed("the operand must be an array or a set");
        }
        return elements.values().stream()
                .map(CidrMerge::entry)
                .sorted(Comparator.comparing(entry -> entry.network().first()))
                .toList();
    }

    private static Entry entry(RegoValue element) {
        if (!(element instanceof RegoString text)) {
            throw BuiltinException.failed("each element must be a string");
        }
        IpAddress address = IpAddress.parse(text.value());
        if (address == null) {
            Cidr network = CidrFunctions.network(text.value());
            return new Entry(network, network.toString());
        }
        if (!address.isV4()) {
            throw BuiltinException.failed("the IPv6 address " + address + " needs a prefix length");
        }
        // A bare address stands for its whole class A, B or C network, yet OPA writes it with its host bits.
        int length = classfulLength(address);
        return new Entry(new Cidr(address, Cidr.V4_OFFSET + length), address + "/" + length);
    }

    private static int classfulLength(IpAddress address) {
        int leadingOnes = Integer.numberOfLeadingZeros(~(int) address.low());
        return Byte.SIZE * Math.min(leadingOnes + 1, 3);
    }

    private static boolean continues(IpAddress last, IpAddress following) {
        return following.compareTo(last) <= 0 || (following.equals(last.next()) && following.isV4() == last.isV4());
    }

    /** Adds the largest network that starts the range and stays inside it, until the range is used up. */
    private static void cover(IpAddress first, IpAddress last, List<RegoValue> out) {
        IpAddress start = first;
        while (true) {
            int prefixBits = IpAddress.BITS - start.trailingZeros();
            while (start.lastWithPrefix(prefixBits).compareTo(last) > 0) {
                prefixBits++;
            }
            var network = new Cidr(start, prefixBits);
            out.add(RegoString.of(network.toString()));
            if (network.last().equals(last)) {
                return;
            }
            start = network.last().next();
        }
    }
}
