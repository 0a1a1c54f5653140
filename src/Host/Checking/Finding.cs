using HotPot.Host.Display;

namespace HotPot.Host.Checking;

/// <summary>What is wrong, and what to do about it.</summary>
internal sealed record Finding(string Cause, string Remedy)
{
    /// <summary>The changes that the remedy asks for, if it is a change of settings.</summary>
    public Change[] Fix { get; init; } = [];

    public static string Verdict(IEnumerable<Finding> findings)
    {
        var lines = findings.Select(finding =>
            $"Problem: {Text.Plain(finding.Cause)}.\nRemedy:  {Text.Plain(finding.Remedy)}"
        );
        return string.Join("\n\n", lines.DefaultIfEmpty("The set-up is sound."));
    }

    public JsonMap ToJson() => new() { ["cause"] = Cause, ["remedy"] = Remedy };
}

/// <summary>What `check` understood and found.</summary>
internal interface ICheckReport
{
    /// <summary>Empty for a sound set-up.</summary>
    IReadOnlyList<Finding> Findings { get; }

    string ToText();

    JsonMap ToJson();
}
