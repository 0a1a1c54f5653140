using HotPot.Host.Calibrating.Auditing;
using HotPot.Host.Inputs;

namespace HotPot.Host.Checking;

/// <summary>What is wrong, and what to do about it.</summary>
internal sealed record Finding(string Cause, string Remedy)
{
    /// <summary>The changes that the remedy asks for, if it is a change of settings.</summary>
    public Change[] Fix { get; init; } = [];

    public static Finding Of(AuditFinding found) => new(found.Cause, $"{found.Remedy}.");

    public static string Verdict(IEnumerable<Finding> findings)
    {
        var lines = findings.Select(finding =>
            $"Problem: {Text.Plain(finding.Cause)}.\nRemedy:  {Text.Plain(finding.Remedy)}"
        );
        return string.Join("\n\n", lines.DefaultIfEmpty("The set-up is sound."));
    }

    public JsonMap ToJson() => new() { ["cause"] = Cause, ["remedy"] = Remedy };
}

/// <summary>What `check` found, by trying a pair of cameras or a rig of more.</summary>
internal interface IDiagnosis
{
    /// <summary>Empty for a sound set-up.</summary>
    IReadOnlyList<Finding> Findings { get; }

    /// <summary>What the audit of the whole recording has found, also where that is no fault.</summary>
    IReadOnlyList<AuditFinding> Audited { get; }

    /// <summary>The moments that were tried.</summary>
    List<RawMoment> Sample { get; }

    /// <summary>Adds the figures by which it judged.</summary>
    void AddTo(Table table);

    /// <inheritdoc cref="AddTo(Table)"/>
    void AddTo(JsonMap json, IReadOnlyList<JsonMap> views);
}
