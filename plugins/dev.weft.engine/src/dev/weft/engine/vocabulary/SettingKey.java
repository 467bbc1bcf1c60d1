package dev.weft.engine.vocabulary;

import java.util.Optional;

/**
 * A setting that a family declares.
 *
 * @param defaultValue empty if the setting may be absent
 * @param help one line
 */
public record SettingKey<T>(String name, SettingType<T> type, Optional<T> defaultValue, String help) {
    public static <T> SettingKey<T> withDefault(String name, SettingType<T> type, T defaultValue, String help) {
        return new SettingKey<>(name, type, Optional.of(defaultValue), help);
    }

    public static <T> SettingKey<T> optional(String name, SettingType<T> type, String help) {
        return new SettingKey<>(name, type, Optional.empty(), help);
    }
}
