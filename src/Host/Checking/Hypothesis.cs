namespace HotPot.Host.Checking;

/// <summary>A setting to add or, where the value is null, to leave out.</summary>
internal readonly record struct Change(Setting Setting, string? Value)
{
    public static Change Toggle(Setting<bool> setting, SettingTexts given) =>
        new(setting, setting.Read(given) ? null : "true");

    public override string ToString() =>
        Value switch
        {
            null => $"leave out {Setting}",
            "true" => $"add {Setting}",
            _ => $"add {Setting} {Value}",
        };
}

/// <summary>A mistake that a set-up may have, and the changes that undo it.</summary>
internal sealed record Hypothesis(string Cause, params Change[] Fix)
{
    /// <summary>Said instead of the fix, where that only serves to test the hypothesis.</summary>
    public string? Advice { get; init; }

    public string Remedy => Advice ?? Text.Capitalized(string.Join(" and ", Fix)) + ".";

    public RunSettings Apply(RunSettings settings) =>
        new(Fix.Aggregate(settings.Texts, (texts, change) => texts.With(change.Setting, change.Value)));
}
