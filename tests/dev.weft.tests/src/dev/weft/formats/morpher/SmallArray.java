package dev.weft.formats.morpher;

/**
 * A row of three PEs in Morpher's JSON, whose parts a test can replace. Single quotes stand for double ones. No name is
 * one that Morpher's own files use, so nothing can be recognised by it.
 */
public final class SmallArray {
    static final String OPERANDS = "'u.a', 'u.b'";
    static final String CONSUMERS = OPERANDS + ", 'THIS.lo', 'THIS.ro'";

    String operations = "'ADD': 1, 'MUL': 3, 'LOAD': 2";
    String units = "'Alu': [{'name': 'u'}]";
    String fromLinks = OPERANDS + ", 'f.w0', 'f.w1'";
    String fromResult = "'f.w0', 'f.w1', 'THIS.lo', 'THIS.ro'";
    String wires = "'f.r': [" + CONSUMERS + "]";
    String conflicts = "";
    String lastType = "Tile";
    String moreModules = "";
    String moreLinks = "";

    public String json() {
        return """
                {'ARCH': {
                'Alu': {'INPUTS': ['a', 'b'], 'OUTPUTS': ['y'], 'OPS': {%s}},
                'File': {'INPUTS': ['w0', 'w1'], 'OUTPUTS': ['r'], 'REGS': ['x', 'y', 'z'], 'CONNECTIONS': {
                  'THIS.w0': ['THIS.x', 'THIS.y', 'THIS.z'], 'THIS.w1': ['THIS.x', 'THIS.y', 'THIS.z'],
                  'THIS.x': ['THIS.r'], 'THIS.y': ['THIS.r'], 'THIS.z': ['THIS.r']}},
                'Tile': {'INPUTS': ['li', 'ri'], 'OUTPUTS': ['lo', 'ro'], 'INTERNALS': ['m', 'n'], 'SOCKETS': ['s'],
                  'REGS': ['p', 'q', 't'], 'SUBMODS': {'File': [{'name': 'f'}], %s},
                  'CONNECTIONS': {'THIS.li': [%3$s], 'THIS.ri': [%3$s], 'u.y': [%4$s], %5$s},
                  'CONFLICTS': {%6$s}},
                %7$s
                'CGRA': {'SUBMODS': [{'Bank': [{'name': 'b'}]}, {'PATTERN': 'GRID', 'DIMS': {'X': 3, 'Y': 1}, 'MODS': [
                  {'X': 0, 'Y': 0, 'MOD': 'Tile', 'name': 'first'}, {'X': 1, 'Y': 0, 'MOD': 'Tile'},
                  {'X': 2, 'Y': 0, 'MOD': '%8$s', 'name': 'last'}], 'CONNECTIONS': [
                  {'FROM_X': 'X', 'FROM_Y': 'Y', 'FROM_PORT': 'ro', 'TO_X': 'X+1', 'TO_Y': 'Y', 'TO_PORT': 'li'},
                  {'FROM_X': 'X', 'FROM_Y': 'Y', 'FROM_PORT': 'lo', 'TO_X': 'X-1', 'TO_Y': 'Y', 'TO_PORT': 'ri'}]}],
                  'CONNECTIONS': {%9$s}}}}""".formatted(
                        operations, units, fromLinks, fromResult, wires, conflicts, moreModules, lastType, moreLinks)
                .replace('\'', '"');
    }
}
