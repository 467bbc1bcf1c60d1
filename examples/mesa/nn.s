# The distance of each place from a target. The kernel's data are symbols, and its `n` is a constant.
        .text
        .globl _start
_start:
        la      a0, target
        flw     fa0, 0(a0)
        flw     fa1, 4(a0)
        la      a0, places
        la      a1, distances
        li      a2, 4 * n
        add     a2, a2, a1
nn:
        flw     ft0, 0(a0)
        flw     ft1, 4(a0)
        fsub.s  ft0, fa0, ft0
        fsub.s  ft1, fa1, ft1
        fmul.s  ft0, ft0, ft0
        fmul.s  ft1, ft1, ft1
        fadd.s  ft0, ft0, ft1
        fsqrt.s ft0, ft0
        fsw     ft0, 0(a1)
        addi    a0, a0, 8
        addi    a1, a1, 4
        bne     a1, a2, nn
        li      a0, 0
        ret
