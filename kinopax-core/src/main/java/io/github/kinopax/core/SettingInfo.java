package io.github.kinopax.core;

/**
 * A setting of a planner, for help texts.
 *
 * @param name what {@link PlannerBuilder#set} takes
 * @param description what it means
 * @param defaultValue empty where the model decides
 */
public record SettingInfo(String name, String description, String defaultValue) {}
