package io.regolith.engine.wasm;

/** The bytes of the binary format that policies use. */
final class Opcode {
    static final int UNREACHABLE = 0x00;
    static final int NOP = 0x01;
    static final int BLOCK = 0x02;
    static final int LOOP = 0x03;
    static final int IF = 0x04;
    static final int END = 0x0B;
    static final int BR = 0x0C;
    static final int BR_IF = 0x0D;
    static final int RETURN = 0x0F;
    static final int CALL = 0x10;
    static final int CALL_INDIRECT = 0x11;
    static final int DROP = 0x1A;
    static final int LOCAL_GET = 0x20;
    static final int LOCAL_SET = 0x21;
    static final int LOCAL_TEE = 0x22;
    static final int I32_LOAD = 0x28;
    static final int I32_STORE = 0x36;
    static final int I32_CONST = 0x41;
    static final int I64_CONST = 0x42;
    static final int I32_EQZ = 0x45;
    static final int I32_NE = 0x47;

    static final int TYPE_NONE = 0x40;
    static final int TYPE_FUNCTION = 0x60;
    static final int TYPE_I32 = 0x7F;

    private Opcode() {}
}
