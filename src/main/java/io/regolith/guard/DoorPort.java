package io.regolith.guard;

import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.util.List;

/** A port that serves one door alone and without its prefix, written {@code opa=8181}. */
public record DoorPort(Door.Name door, int port) {
    public static final Setting<List<DoorPort>> SETTING =
            Setting.of("REGOLITH_DOOR_PORTS", Format.listOf(DoorPort::parse), "");

    private static DoorPort parse(String text) {
        String[] sides = text.split("=", -1);
        if (sides.length != 2) {
            throw Format.mustBe("a comma list of doors with a port each, such as opa=8181,dcm=8080");
        }
        return new DoorPort(
                Format.oneOf(Door.Name.class).parse(sides[0].strip()),
                Format.integer(1, 65_535).parse(sides[1].strip()));
    }
}
