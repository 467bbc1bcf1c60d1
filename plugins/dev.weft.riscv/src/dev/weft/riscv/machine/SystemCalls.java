package dev.weft.riscv.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.riscv.isa.Registers;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;

/** The calls {@code exit} and {@code write}, numbered as in Linux. Nothing reaches the real system. */
final class SystemCalls {
    private static final int WRITE = 64;
    private static final int EXIT = 93;
    private static final int EXIT_GROUP = 94;
    private static final int MAX_OUTPUT = 1 << 20;

    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private OptionalInt exitStatus = OptionalInt.empty();

    SystemCalls copy() {
        SystemCalls copy = new SystemCalls();
        copy.output.writeBytes(output.toByteArray());
        copy.exitStatus = exitStatus;
        return copy;
    }

    void call(int[] registers, Memory memory) {
        int number = registers[Registers.A7];
        if (number == EXIT || number == EXIT_GROUP) {
            exit(registers[Registers.A0]);
        } else if (number == WRITE) {
            write(registers[Registers.A0], registers[Registers.A1], registers[Registers.A2], memory);
            registers[Registers.A0] = registers[Registers.A2];
        } else {
            throw new Trap("asks for system call " + number + "; `a7` must be 93 for `exit` or 64 for `write`");
        }
    }

    private void write(int descriptor, int address, int count, Memory memory) {
        if (descriptor != 1 && descriptor != 2) {
            throw new Trap("writes to file " + descriptor + "; `a0` must be 1 or 2, the standard output or error");
        }
        if (count < 0 || count > MAX_OUTPUT - output.size()) {
            throw new Trap("takes the program's output past " + (MAX_OUTPUT >> 20) + " MiB, the limit");
        }
        byte[] bytes = new byte[count];
        for (int i = 0; i < count; i++) {
            bytes[i] = (byte) memory.load(address + i, 1);
        }
        output.writeBytes(bytes);
    }

    void exit(int status) {
        exitStatus = OptionalInt.of(status);
    }

    OptionalInt exitStatus() {
        return exitStatus;
    }

    String output() {
        return output.toString(UTF_8);
    }

    Optional<String> difference(SystemCalls other) {
        if (!exitStatus.equals(other.exitStatus)) {
            return Optional.of("the exit status differs");
        }
        int at = Arrays.mismatch(output.toByteArray(), other.output.toByteArray());
        return at < 0 ? Optional.empty() : Optional.of("the output differs at byte " + at);
    }
}
