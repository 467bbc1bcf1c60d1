package dev.weft.riscv.isa;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** RV32IMF, declared once for the decoder, the assembler and the disassembler. */
public enum Operation {
    LUI(Format.UPPER, Category.INTEGER, 0x00000037),
    AUIPC(Format.UPPER, Category.INTEGER, 0x00000017),
    JAL(Format.JUMP, Category.JUMP, 0x0000006f),
    JALR(Format.OFFSET, Category.JUMP, 0x00000067),
    BEQ(Format.BRANCH, Category.BRANCH, 0x00000063),
    BNE(Format.BRANCH, Category.BRANCH, 0x00001063),
    BLT(Format.BRANCH, Category.BRANCH, 0x00004063),
    BGE(Format.BRANCH, Category.BRANCH, 0x00005063),
    BLTU(Format.BRANCH, Category.BRANCH, 0x00006063),
    BGEU(Format.BRANCH, Category.BRANCH, 0x00007063),
    LB(Format.OFFSET, Category.LOAD, 0x00000003),
    LH(Format.OFFSET, Category.LOAD, 0x00001003),
    LW(Format.OFFSET, Category.LOAD, 0x00002003),
    LBU(Format.OFFSET, Category.LOAD, 0x00004003),
    LHU(Format.OFFSET, Category.LOAD, 0x00005003),
    SB(Format.STORE, Category.STORE, 0x00000023),
    SH(Format.STORE, Category.STORE, 0x00001023),
    SW(Format.STORE, Category.STORE, 0x00002023),
    ADDI(Format.IMMEDIATE, Category.INTEGER, 0x00000013),
    SLTI(Format.IMMEDIATE, Category.INTEGER, 0x00002013),
    SLTIU(Format.IMMEDIATE, Category.INTEGER, 0x00003013),
    XORI(Format.IMMEDIATE, Category.INTEGER, 0x00004013),
    ORI(Format.IMMEDIATE, Category.INTEGER, 0x00006013),
    ANDI(Format.IMMEDIATE, Category.INTEGER, 0x00007013),
    SLLI(Format.SHIFT, Category.INTEGER, 0x00001013),
    SRLI(Format.SHIFT, Category.INTEGER, 0x00005013),
    SRAI(Format.SHIFT, Category.INTEGER, 0x40005013),
    ADD(Format.REGISTERS, Category.INTEGER, 0x00000033),
    SLL(Format.REGISTERS, Category.INTEGER, 0x00001033),
    SLT(Format.REGISTERS, Category.INTEGER, 0x00002033),
    SLTU(Format.REGISTERS, Category.INTEGER, 0x00003033),
    XOR(Format.REGISTERS, Category.INTEGER, 0x00004033),
    SRL(Format.REGISTERS, Category.INTEGER, 0x00005033),
    OR(Format.REGISTERS, Category.INTEGER, 0x00006033),
    AND(Format.REGISTERS, Category.INTEGER, 0x00007033),
    SUB(Format.REGISTERS, Category.INTEGER, 0x40000033),
    SRA(Format.REGISTERS, Category.INTEGER, 0x40005033),
    FENCE(Format.FENCE, Category.SYSTEM, 0x0000000f),
    ECALL(Format.NONE, Category.SYSTEM, 0x00000073),
    EBREAK(Format.NONE, Category.SYSTEM, 0x00100073),
    CSRRW(Format.CSR, Category.SYSTEM, 0x00001073),
    CSRRS(Format.CSR, Category.SYSTEM, 0x00002073),
    CSRRC(Format.CSR, Category.SYSTEM, 0x00003073),
    CSRRWI(Format.CSR_IMMEDIATE, Category.SYSTEM, 0x00005073),
    CSRRSI(Format.CSR_IMMEDIATE, Category.SYSTEM, 0x00006073),
    CSRRCI(Format.CSR_IMMEDIATE, Category.SYSTEM, 0x00007073),
    MUL(Format.REGISTERS, Category.MULTIPLY, 0x02000033),
    MULH(Format.REGISTERS, Category.MULTIPLY, 0x02001033),
    MULHSU(Format.REGISTERS, Category.MULTIPLY, 0x02002033),
    MULHU(Format.REGISTERS, Category.MULTIPLY, 0x02003033),
    DIV(Format.REGISTERS, Category.DIVIDE, 0x02004033),
    DIVU(Format.REGISTERS, Category.DIVIDE, 0x02005033),
    REM(Format.REGISTERS, Category.DIVIDE, 0x02006033),
    REMU(Format.REGISTERS, Category.DIVIDE, 0x02007033),
    FLW(Format.FLOAT_LOAD, Category.LOAD, 0x00002007),
    FSW(Format.FLOAT_STORE, Category.STORE, 0x00002027),
    FMADD_S(Format.FUSED, Category.FLOAT_MULTIPLY, 0x00000043),
    FMSUB_S(Format.FUSED, Category.FLOAT_MULTIPLY, 0x00000047),
    FNMSUB_S(Format.FUSED, Category.FLOAT_MULTIPLY, 0x0000004b),
    FNMADD_S(Format.FUSED, Category.FLOAT_MULTIPLY, 0x0000004f),
    FADD_S(Format.ROUNDED, Category.FLOAT_ADD, 0x00000053),
    FSUB_S(Format.ROUNDED, Category.FLOAT_ADD, 0x08000053),
    FMUL_S(Format.ROUNDED, Category.FLOAT_MULTIPLY, 0x10000053),
    FDIV_S(Format.ROUNDED, Category.FLOAT_DIVIDE, 0x18000053),
    FSQRT_S(Format.ROOT, Category.FLOAT_DIVIDE, 0x58000053),
    FSGNJ_S(Format.EXACT, Category.FLOAT_OTHER, 0x20000053),
    FSGNJN_S(Format.EXACT, Category.FLOAT_OTHER, 0x20001053),
    FSGNJX_S(Format.EXACT, Category.FLOAT_OTHER, 0x20002053),
    FMIN_S(Format.EXACT, Category.FLOAT_OTHER, 0x28000053),
    FMAX_S(Format.EXACT, Category.FLOAT_OTHER, 0x28001053),
    FLE_S(Format.COMPARE, Category.FLOAT_OTHER, 0xa0000053),
    FLT_S(Format.COMPARE, Category.FLOAT_OTHER, 0xa0001053),
    FEQ_S(Format.COMPARE, Category.FLOAT_OTHER, 0xa0002053),
    FCVT_W_S(Format.TO_INTEGER, Category.FLOAT_OTHER, 0xc0000053),
    FCVT_WU_S(Format.TO_INTEGER, Category.FLOAT_OTHER, 0xc0100053),
    FCVT_S_W(Format.TO_FLOAT, Category.FLOAT_OTHER, 0xd0000053),
    FCVT_S_WU(Format.TO_FLOAT, Category.FLOAT_OTHER, 0xd0100053),
    FMV_X_W(Format.FROM_FLOAT_BITS, Category.FLOAT_OTHER, 0xe0000053),
    FCLASS_S(Format.FROM_FLOAT_BITS, Category.FLOAT_OTHER, 0xe0001053),
    FMV_W_X(Format.TO_FLOAT_BITS, Category.FLOAT_OTHER, 0xf0000053);

    private final Format format;
    private final Category category;
    private final int pattern;

    Operation(Format format, Category category, int pattern) {
        this.format = format;
        this.category = category;
        this.pattern = pattern;
    }

    static Optional<Operation> of(int word) {
        return Arrays.stream(values())
                .filter(operation -> (word & operation.format.fixedBits()) == operation.pattern)
                .findFirst();
    }

    public String mnemonic() {
        return name().toLowerCase(Locale.ROOT).replace('_', '.');
    }

    public Format format() {
        return format;
    }

    public Category category() {
        return category;
    }

    /** Its word with all operands zero. */
    public int pattern() {
        return pattern;
    }

    /** How many bytes a load or store moves. */
    public int bytes() {
        return 1 << (pattern >> 12 & 3);
    }
}
