package dev.weft.kernel.compile;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Storage;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the accesses of one piece to variables and arrays. */
final class DataEmitter {
    private final Code code;
    private final Carriers carriers;
    private final Homes homes;
    private final List<Homes.Local> locals;
    private final Map<Scalar, Code.Slot> slots = new HashMap<>();

    DataEmitter(Code code, Homes homes, Piece piece) {
        this.code = code;
        this.homes = homes;
        carriers = new Carriers(code);
        locals = homes.locals(piece);
    }

    void enter() {
        for (Homes.Local local : locals) {
            ScalarType type = local.variable().element().raw();
            if (local.loaded()) {
                read(local.variable());
            } else {
                carriers.push(type, 0);
            }
            slots.put(local.variable(), code.hold(Carriers.of(type)));
        }
    }

    void exit() {
        for (Homes.Local local : locals) {
            if (local.stored()) {
                code.pushObject(homes.tensor(local.variable()).elements());
                code.push(0);
                code.load(slots.get(local.variable()));
                put(local.variable());
            }
        }
    }

    void read(Scalar variable) {
        if (slots.containsKey(variable)) {
            code.load(slots.get(variable));
        } else {
            code.pushObject(homes.tensor(variable).elements());
            code.push(0);
            get(variable);
        }
    }

    /** Takes the value from the stack. */
    void write(Scalar variable) {
        if (slots.containsKey(variable)) {
            code.store(slots.get(variable));
        } else {
            Code.Slot value = code.hold(Carriers.of(variable.element()));
            code.pushObject(homes.tensor(variable).elements());
            code.push(0);
            code.load(value);
            code.release(value);
            put(variable);
        }
    }

    /** Takes the position from the stack. */
    void load(Memory memory) {
        code.pushObject(homes.tensor(memory).elements());
        code.op(Opcodes.SWAP);
        get(memory);
    }

    /** Takes the position and the value from the stack. */
    void store(Memory memory) {
        Code.Slot value = code.hold(Carriers.of(memory.type().element()));
        code.pushObject(homes.tensor(memory).elements());
        code.op(Opcodes.SWAP);
        code.load(value);
        code.release(value);
        put(memory);
    }

    void clear(Memory memory) {
        Object array = homes.tensor(memory).elements();
        code.pushObject(array);
        carriers.push(element(memory), 0);
        code.callStatic(Arrays.class, "fill", Type.VOID_TYPE, Type.getType(array.getClass()), cell(memory));
    }

    private void get(Storage storage) {
        ScalarType element = element(storage);
        code.op(cell(storage), Opcodes.IALOAD);
        if (!element.isSigned() && (element.bits() == Byte.SIZE || element.bits() == Short.SIZE)) {
            carriers.wrap(element);
        }
        carriers.convert(element, storage.type().element().raw());
    }

    private void put(Storage storage) {
        carriers.convert(storage.type().element().raw(), element(storage));
        code.op(cell(storage), Opcodes.IASTORE);
    }

    private ScalarType element(Storage storage) {
        return homes.tensor(storage).type().element().raw();
    }

    private Type cell(Storage storage) {
        return Type.getType(homes.tensor(storage).elements().getClass().getComponentType());
    }
}
