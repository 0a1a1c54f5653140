using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Landmarks;

/// <summary>The short way to the usual points. Anything unusual is left to <see cref="PointNodes"/>.</summary>
/// <param name="X">A column of the rows, as are the others; −1 if they have none.</param>
internal sealed record PointRows(NumberRows Rows, int X, int Y, int Z, int Visibility)
{
    private static readonly string[] UsualKeys = ["x", "y", "z", "visibility", "presence"];

    /// <summary>Null unless these are rows of the usual kind.</summary>
    public static PointRows? Of(IReadOnlyList<Node> nodes)
    {
        if (nodes is not NumberRows rows)
            return null;

        string[] keys = rows.Keys ?? (rows.Width <= 4 ? UsualKeys[..rows.Width] : []);
        int At(string key) => Array.LastIndexOf(keys, key);
        bool isUsual = keys.All(UsualKeys.Contains) && At("x") >= 0 && At("y") >= 0;
        return isUsual ? new(rows, At("x"), At("y"), At("z"), At("visibility")) : null;
    }

    /// <summary>Null if the row has an infinite number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Landmark? Read(int index, Id id)
    {
        var row = Rows.Row(index);
        foreach (double number in row)
        {
            if (double.IsInfinity(number))
                return null;
        }

        double visibility = Visibility < 0 ? double.NaN : row[Visibility];
        return new(id, row[X], row[Y], visibility) { Z = Z < 0 ? double.NaN : row[Z] };
    }
}
