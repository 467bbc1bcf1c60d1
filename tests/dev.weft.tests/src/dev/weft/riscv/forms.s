# Every pseudo-instruction and directive, for comparing bytes with clang's. It is not meant to run.
    .equ TEN, 10
    .set MASK, (1 << 4) - 1
    TWICE = 2 * TEN
    .text
    .globl _start
_start:
    nop; mv a0, a1; not a0, a1; neg a0, a1
    zext.b a0, a1; zext.h a0, a1; sext.b a0, a1; sext.h a0, a1
    seqz a0, a1; snez a0, a1; sltz a0, a1; sgtz a0, a1; sgt a0, a1, a2; sgtu a0, a1, a2
    add a0, a1, 5; and a0, a1, MASK; or a0, a1, 1; xor a0, a1, -1; sll a0, a1, 3; srl a0, a1, 3; sra a0, a1, 3
    slt a0, a1, TEN; sltu a0, a1, TWICE; ADD x1, fp, x31
    li a0, 0; li a0, -2048; li a0, 2047; li a0, 2048; li a0, 0x12345800; li a0, 0x7ffff800
    li a0, 0xffffffff; li a0, -0x80000000; li a0, 4096; li a0, 'a'; li a0, '\n'; li a0, 017; li a0, 0b101
    li a0, 1 + 2 << 3; li a0, 6 - 4 | 1; li a0, ~5 & 0xff ^ 2; li a0, 17 % 5 * -3 / 2; li a0, !0
1:  beqz a0, 1b; bnez a0, 1f; blez a0, 1b; bgez a0, 1f; bltz a0, _start; bgtz a0, code_end
1:  bgt a0, a1, 1b; ble a0, a1, 1b; bgtu a0, a1, 2f; bleu a0, a1, 1b /* a comment */
2:  j 1b; jal 2b; jal t0, 2b
    jr a0; jr 8(a0); jr a0, 8; jalr a0; jalr 8(a0); jalr a0, a1; jalr a0, a1, 8; ret
    call _start; call t0, code_end; call code_end@plt; tail code_end; jump code_end, t2
    la a0, words; lla a0, words + 2048
    lb a0, first; lh a0, first; lw a0, words + 4; lbu a0, first; lhu a0, first
    sb a0, first, t0; sh a0, first, t0; sw a0, words, t0; flw fa0, words, t0; fsw fa0, words, t0
    lw a0, (a1); sw a0, (a1); lw a0, (TEN + 2)(a1); lw a0, -TEN(a1)
    lui a0, %hi(far); addi a0, a0, %lo(far); lw a1, %lo(far + 4)(a0); sw a1, %lo(far)(a0)
3:  auipc a0, %pcrel_hi(far); nop; addi a0, a0, %pcrel_lo(3b)
    fence; fence r, rw; unimp
    fmv.s f0, f1; fneg.s f0, f1; fabs.s f0, f1; fgt.s a0, f0, f1; fge.s a0, f0, f1; fmv.x.s a0, f1; fmv.s.x f1, a0
    csrr a0, fcsr; csrw frm, a0; csrs fflags, a0; csrc fflags, a0; csrw frm, 1; csrs frm, 1; csrc frm, 1
    csrwi frm, 2; csrsi frm, 2; csrci frm, 2; csrrw a0, frm, 2; csrrs a0, frm, 2; csrrc a0, 3, 2
    frcsr a0; frrm a0; frflags a0; fscsr a0; fsrm a0; fsflags a0; fsrmi 1; fsflagsi 1
    fscsr a0, a1; fsrm a0, a1; fsflags a0, a1; fsrmi a0, 1; fsflagsi a0, 1
    .rept 2
    .rept 3; ecall; .endr
    .rept 0; ebreak; .endr
    .endr
    .p2align 6
code_end:
    ret

    .data
first:
    .byte 1, -1, 255, 'x'
    .half -2, 0xbeef
    .ascii "a;b#c", "\"\\\t\101\x41z"
    .asciz "end"
    .string ""
    .balign 4
words:
    .word 1, -1, words, code_end - _start, . - first
    .quad -5, 0x123456789abcdef0
    .float 1.5, -2e-3, 3, inf, 1e-45
    .double -0.1
    .zero 3
    .space 2, 7
    .align 3
    .fill 3, 2, 0x1234
    .skip 2048
far:
    .2byte 1; .4byte 2; .8byte 3; .short 4; .long 5
data_end:
    .byte 1
