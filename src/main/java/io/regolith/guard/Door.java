package io.regolith.guard;

/** The routes of one HTTP dialect, which the operator can also give {@linkplain DoorPort ports of their own}. */
public interface Door extends Routes {
    /** The doors, as settings name them. */
    enum Name {
        XFSC(""),
        AUTHZEN(""),
        OPA("/opa"),
        DCM("/dcm"),
        JITSUDO("/jitsudo"),
        ONAP("/onap"),
        GIT("/git"),
        GITHUB("/github");

        private final String prefix;

        Name(String prefix) {
            this.prefix = prefix;
        }

        /** What comes before the paths of the door's own contract on the main port. */
        public String prefix() {
            return prefix;
        }
    }

    Name name();

    /** Whether some of its clients send their password only when they are asked for one. */
    default boolean asksForBasic() {
        return false;
    }
}
