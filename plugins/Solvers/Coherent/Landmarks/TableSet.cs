namespace HotPot.Solvers.Coherent.Landmarks;

/// <summary>The tables of a recording.</summary>
/// <param name="LogBreak">
/// The log-odds that an object does not follow its table, as when a board's numbering flips; −∞ if it always does.
/// </param>
internal sealed record TableSet(IReadOnlyList<PointTable> Tables, double LogBreak)
{
    public static TableSet None { get; } = new([], double.NegativeInfinity);

    /// <summary>Equal ids are one landmark. A table, if there is one, only says how each behaves.</summary>
    public static TableSet Identity { get; } = None with { IsIdentity = true };

    public bool IsIdentity { get; init; }

    public IReadOnlyList<Vocabulary> LeftKinds { get; } = [.. Tables.Select(table => table.Left).Distinct()];

    public IReadOnlyList<Vocabulary> RightKinds { get; } = [.. Tables.Select(table => table.Right).Distinct()];
}
