namespace HotPot.Loaders.Calibrations;

/// <param name="IsSide">Named by a side word or a number.</param>
/// <param name="IsTable">It has a table of its own.</param>
internal sealed record OwnerName(string Key, string Shown, long Rank, bool IsSide, bool IsTable = false)
{
    /// <summary>Of a pose from one named camera into another.</summary>
    public KeyDirection? Link { get; init; }
}

/// <summary>The values that belong together. With intrinsics among them, they are a camera's.</summary>
internal sealed class CalibrationOwner(OwnerName name)
{
    private readonly List<CalibrationEntry> entries = [];
    private readonly List<CalibrationEntry> fallbacks = [];

    public OwnerName Name { get; } = name;

    /// <summary>Something that looks like a distortion, under a key that was not understood.</summary>
    public CalibrationEntry? Unplaced { get; set; }

    /// <summary>Which key is read as what.</summary>
    public string Keys =>
        string.Join(", ", Written.Select(entry => $"'{entry.Key}' as {$"{entry.Role}".ToLowerInvariant()}"));

    /// <summary>Those that stand in a file under a key of their own.</summary>
    public IEnumerable<CalibrationEntry> Written =>
        entries.Concat(fallbacks).Where(entry => entry.Key != "" && entry.Role != Role.Unposed);

    public IEnumerable<CalibrationEntry> All(Role role) =>
        entries.Concat(fallbacks).Where(entry => entry.Role == role && !entry.IsAbsent);

    public CalibrationEntry? this[Role role] => All(role).FirstOrDefault();

    /// <summary>The one value of a role; two that differ are an error, since either could be meant.</summary>
    public CalibrationEntry? Single(Role role)
    {
        var found = entries.Where(entry => entry.Role == role && !entry.IsAbsent).ToList();
        bool Differs(CalibrationEntry entry)
        {
            double[] own = entry.Numbers();
            double[] first = found[0].Numbers();
            bool isInOneUnit = KeyWords.UnitOf(entry.Key) == KeyWords.UnitOf(found[0].Key);
            return own.Length == first.Length && !(isInOneUnit ? own.SequenceEqual(first) : AreParallel(own, first));
        }

        var other = found.Skip(1).FirstOrDefault(Differs);
        return other is null
            ? this[role]
            : throw other.Error($"this differs from the same value at {found[0].Place}", "Remove one of the two.");
    }

    public void Add(CalibrationEntry entry) => entries.Add(entry);

    public void AddFallback(CalibrationEntry entry) => fallbacks.Add(entry);

    public void AddAll(CalibrationOwner other)
    {
        entries.AddRange(other.entries);
        fallbacks.AddRange(other.fallbacks);
        Unplaced ??= other.Unplaced;
    }

    // Within the rounding of a number that is written with four digits.
    private static bool AreParallel(double[] one, double[] other) =>
        (one, other) is ([var a, var b, var c], [var x, var y, var z])
        && (new Vec3(a, b, c).Normalized() - new Vec3(x, y, z).Normalized()).Length < 1e-3;
}
