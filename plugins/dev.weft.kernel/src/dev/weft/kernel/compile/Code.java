package dev.weft.kernel.compile;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A hidden class with one method, being written. The objects that it uses are constants to the JIT. */
final class Code {
    /** HotSpot only interprets a longer method. */
    private static final int MAX_BYTES = 8000;

    private static final String NAME = Code.class.getPackageName().replace('.', '/') + "/Compiled";
    private static final String OBJECT = Type.getInternalName(Object.class);

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final MethodVisitor method;
    private final Map<Object, Integer> numbers = new IdentityHashMap<>();
    private final List<Object> constants = new ArrayList<>();
    private final List<Type> constantTypes = new ArrayList<>();
    private int slots = 1;

    /** The method has grown beyond what the JIT compiles. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;

        /** How many times too large. */
        final double excess;

        TooLarge(int bytes) {
            excess = (double) bytes / MAX_BYTES;
        }
    }

    /** A JVM local. */
    record Slot(Type type, int number) {}

    /** Starts the one method of an interface. */
    Code(Class<?> implemented, String name, String descriptor) {
        writer.visit(
                Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, OBJECT, new String[] {Type.getInternalName(implemented)});
        method = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
    }

    void op(int opcode) {
        method.visitInsn(opcode);
    }

    /** Takes the opcode for {@code int}, and writes the one for the type. */
    void op(Type type, int opcode) {
        method.visitInsn(type.getOpcode(opcode));
    }

    void jump(int opcode, Label target) {
        method.visitJumpInsn(opcode, target);
    }

    void mark(Label label) {
        method.visitLabel(label);
    }

    void push(int value) {
        push(method, value);
    }

    private static void push(MethodVisitor target, int value) {
        if (value >= -1 && value <= Opcodes.ICONST_5 - Opcodes.ICONST_0) {
            target.visitInsn(Opcodes.ICONST_0 + value);
        } else if (value == (short) value) {
            target.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
        } else {
            target.visitLdcInsn(value);
        }
    }

    /** A {@code long}, {@code float} or {@code double}. */
    void pushNumber(Number value) {
        method.visitLdcInsn(value);
    }

    void pushObject(Object value) {
        pushObject(value, value.getClass());
    }

    void pushObject(Object value, Class<?> type) {
        int number = numbers.computeIfAbsent(value, any -> constants.size());
        if (number == constants.size()) {
            constants.add(value);
            constantTypes.add(Type.getType(type));
        }
        method.visitFieldInsn(Opcodes.GETSTATIC, NAME, "c" + number, Type.getDescriptor(type));
    }

    /** Moves the top of the stack to a new local. */
    Slot hold(Type type) {
        Slot slot = new Slot(type, slots);
        slots += type.getSize();
        store(slot);
        return slot;
    }

    /** Lets the newest local be used again. */
    void release(Slot slot) {
        slots = slot.number;
    }

    void load(Slot slot) {
        method.visitVarInsn(slot.type.getOpcode(Opcodes.ILOAD), slot.number);
    }

    void store(Slot slot) {
        method.visitVarInsn(slot.type.getOpcode(Opcodes.ISTORE), slot.number);
    }

    void increment(Slot slot) {
        method.visitIincInsn(slot.number, 1);
    }

    void callStatic(Class<?> owner, String name, Type result, Type... parameters) {
        call(Opcodes.INVOKESTATIC, owner, name, result, parameters);
    }

    void callOn(Class<?> owner, String name, Type result, Type... parameters) {
        call(owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL, owner, name, result, parameters);
    }

    private void call(int opcode, Class<?> owner, String name, Type result, Type... parameters) {
        method.visitMethodInsn(
                opcode,
                Type.getInternalName(owner),
                name,
                Type.getMethodDescriptor(result, parameters),
                owner.isInterface());
    }

    /** Ends the method, loads the class, and gives its instance. */
    Object finish() {
        Label end = new Label();
        method.visitLabel(end);
        if (end.getOffset() > MAX_BYTES) {
            throw new TooLarge(end.getOffset());
        }
        method.visitMaxs(0, 0);
        writeConstructor();
        writeConstants();
        try {
            return MethodHandles.lookup()
                    .defineHiddenClassWithClassData(writer.toByteArray(), constants.toArray(), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private void writeConstructor() {
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
    }

    /** Not dynamic constants: HotSpot 17 compiles no method in which one has yet to be used. */
    private void writeConstants() {
        MethodVisitor setup = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
        String handles = Type.getInternalName(MethodHandles.class);
        Type lookup = Type.getType(MethodHandles.Lookup.class);
        Type objects = Type.getType(Object[].class);
        setup.visitMethodInsn(Opcodes.INVOKESTATIC, handles, "lookup", Type.getMethodDescriptor(lookup), false);
        setup.visitLdcInsn("_");
        setup.visitLdcInsn(objects);
        String classData = Type.getMethodDescriptor(
                Type.getType(Object.class), lookup, Type.getType(String.class), Type.getType(Class.class));
        setup.visitMethodInsn(Opcodes.INVOKESTATIC, handles, "classData", classData, false);
        setup.visitTypeInsn(Opcodes.CHECKCAST, objects.getInternalName());
        for (int i = 0; i < constants.size(); i++) {
            Type type = constantTypes.get(i);
            writer.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "c" + i, type.getDescriptor(), null, null);
            setup.visitInsn(Opcodes.DUP);
            push(setup, i);
            setup.visitInsn(Opcodes.AALOAD);
            setup.visitTypeInsn(Opcodes.CHECKCAST, type.getInternalName());
            setup.visitFieldInsn(Opcodes.PUTSTATIC, NAME, "c" + i, type.getDescriptor());
        }
        setup.visitInsn(Opcodes.RETURN);
        setup.visitMaxs(0, 0);
    }
}
