package dev.weft.dsl.ide.mapping;

import dev.weft.engine.placement.Advice;
import dev.weft.engine.placement.Position;
import java.util.Map;
import java.util.Set;

/**
 * One way to carry out a gesture.
 *
 * @param pins to be added or changed, by the names of their operations
 * @param released the operations whose pins are to go
 */
record Intent(Map<String, Position> pins, Set<String> released, Advice advice) {}
