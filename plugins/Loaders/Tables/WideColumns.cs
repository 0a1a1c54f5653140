using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>The columns of one point in a wide table.</summary>
/// <param name="Part">What the name says beside the point: "face", "lefthand", "face1landmark" or nothing.</param>
internal sealed record WideColumns(string Part, Id Point, int X, int Y, int Confidence)
{
    public int Z { get; init; } = -1;

    public int[] Columns => [X, Y, Z, Confidence];

    /// <summary>Those with both x and y. One with only one of them is warned of.</summary>
    public static List<WideColumns> Complete(IEnumerable<WideColumns> points, InputFile file)
    {
        foreach (var half in points.Where(point => point.X < 0 != point.Y < 0).Take(3))
            file.Warn(
                $"point {half.Point} lacks its {(half.X < 0 ? "x" : "y")}, "
                    + $"so column {Math.Max(half.X, half.Y) + 1} is not read."
            );
        var whole = points.Where(point => point.X >= 0 && point.Y >= 0).ToList();
        var scoredParts = whole.Where(point => point.Confidence >= 0).Select(point => point.Part).ToHashSet();
        var unscored = whole.FindAll(point => point.Confidence < 0 && scoredParts.Contains(point.Part));
        string listed = Names.Listed(unscored.Select(point => $"{point.Point}"));
        if (unscored.Count > 0)
            file.Warn($"unlike the others, these points have no confidence: {listed}.");

        return whole;
    }

    /// <param name="axis">x, y, z, or any word for a confidence.</param>
    public WideColumns With(string axis, int column, string name)
    {
        int before = axis switch
        {
            "x" => X,
            "y" => Y,
            "z" => Z,
            _ => Confidence,
        };
        if (before >= 0 && axis is "x" or "y")
            throw new InputException(
                $"columns {before + 1} and {column + 1} ('{name}') are both the {axis} of point {Point}",
                "Remove or rename one of them.",
                "the header"
            );
        return axis switch
        {
            "x" => this with { X = column },
            "y" => this with { Y = column },
            _ when before >= 0 => this,
            "z" => this with { Z = column },
            _ => this with { Confidence = column },
        };
    }

    public Landmark Read(TableReader table) =>
        new(Point, table.Number(X), table.Number(Y), table.Number(Confidence)) { Z = table.NumberIfAny(Z) };
}
