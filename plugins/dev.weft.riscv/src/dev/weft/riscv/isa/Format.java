package dev.weft.riscv.isa;

import java.util.List;

/** The operands of an operation, in the order in which they are written. */
public enum Format {
    NONE,
    REGISTERS(Field.XD, Field.XS1, Field.XS2),
    IMMEDIATE(Field.XD, Field.XS1, Field.IMMEDIATE),
    SHIFT(Field.XD, Field.XS1, Field.SHIFT),
    UPPER(Field.XD, Field.UPPER),
    OFFSET(Field.XD, Field.IMMEDIATE, Field.BASE),
    STORE(Field.XS2, Field.STORE_OFFSET, Field.BASE),
    BRANCH(Field.XS1, Field.XS2, Field.BRANCH_TARGET),
    JUMP(Field.XD, Field.JUMP_TARGET),
    FENCE(Field.PREDECESSORS, Field.SUCCESSORS),
    CSR(Field.XD, Field.CSR, Field.XS1),
    CSR_IMMEDIATE(Field.XD, Field.CSR, Field.CSR_VALUE),
    FLOAT_LOAD(Field.FD, Field.IMMEDIATE, Field.BASE),
    FLOAT_STORE(Field.FS2, Field.STORE_OFFSET, Field.BASE),
    FUSED(Field.FD, Field.FS1, Field.FS2, Field.FS3, Field.ROUNDING),
    ROUNDED(Field.FD, Field.FS1, Field.FS2, Field.ROUNDING),
    ROOT(Field.FD, Field.FS1, Field.ROUNDING),
    EXACT(Field.FD, Field.FS1, Field.FS2),
    COMPARE(Field.XD, Field.FS1, Field.FS2),
    TO_INTEGER(Field.XD, Field.FS1, Field.ROUNDING),
    TO_FLOAT(Field.FD, Field.XS1, Field.ROUNDING),
    FROM_FLOAT_BITS(Field.XD, Field.FS1),
    TO_FLOAT_BITS(Field.FD, Field.XS1);

    private final List<Field> fields;
    private final int fixedBits;

    Format(Field... fields) {
        this.fields = List.of(fields);
        int free = 0;
        for (Field field : fields) {
            free |= field.encode(-1);
        }
        fixedBits = ~free;
    }

    public List<Field> fields() {
        return fields;
    }

    /** The bits that tell the operation. A fence's reserved fields are to be ignored, so they do not. */
    int fixedBits() {
        return this == FENCE ? 0x707f : fixedBits;
    }
}
