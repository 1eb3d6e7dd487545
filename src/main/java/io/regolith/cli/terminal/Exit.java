package io.regolith.cli.terminal;

/** The exit codes that the commands share. */
public final class Exit {
    public static final int OK = 0;

    /** The command did its work and the answer is no: a rejected policy, a failed test, a refused request. */
    public static final int NO = 1;

    public static final int USAGE = 2;

    /** The service or {@code opa} could not be asked, so trying again may help. */
    public static final int UNAVAILABLE = 3;

    /** For a command's {@code exitCodeList}. */
    public static final String USAGE_HELP = "2:An argument or a setting is invalid";

    private Exit() {}
}
