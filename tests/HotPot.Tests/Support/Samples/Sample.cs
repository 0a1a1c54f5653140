using System.Text.RegularExpressions;

namespace HotPot.Tests.Support.Samples;

/// <summary>A file in some format, or the several of one calibration, whose columns or keys can be changed.</summary>
internal abstract record Sample
{
    private static readonly string[] Names = ["note", "extra", "x_px", "score2", "other_points", "quality", "Z9"];

    public abstract IEnumerable<(string Name, byte[] Bytes)> Files();

    /// <summary>With one column or key added, renamed or moved.</summary>
    public abstract (Sample Sample, Change Change) Changed(Random random);

    protected static Change Draw(Random random, string old)
    {
        string[] names = [.. Names, $"{old}_old", $"my_{old}"];
        return new(random.GetItems(Enum.GetValues<ChangeKind>(), 1)[0], old, names[random.Next(names.Length)]);
    }
}

internal enum ChangeKind
{
    Added,
    Renamed,
    Moved,
}

/// <param name="Old">The column or key that is renamed or moved, or after whose kind a new one is made.</param>
internal sealed record Change(ChangeKind Kind, string Old, string New)
{
    public bool IsNamedBy(string message)
    {
        string[] names = Kind switch
        {
            ChangeKind.Added => [New],
            ChangeKind.Renamed => [Old, New],
            _ => [Old],
        };
        return names.Any(name => Regex.IsMatch(message, $@"(?<!\w){Regex.Escape(name)}(?!\w)"));
    }
}
