using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>In a table that holds several cameras, keeps a view to its own rows.</summary>
internal static class CameraRows
{
    public static readonly PluginOption<string?> Camera = PluginOption.Text(
        "camera",
        "In a table of several cameras, this view's; by default its name in the calibration"
    );

    private const int MostNamed = 8;

    /// <param name="open">Opens the table at its first row.</param>
    public static TableReader Open(InputFile file, OptionValues options, Func<TableReader> open)
    {
        var table = open();
        int column = table.Find(Names.IsCamera);
        if (column < 0)
            return table;
        using (table)
        {
            string? own = OwnValue(table, column, file, options);
            var filtered = open();
            if (own is null)
                return filtered;
            file.Note($"the rows whose '{table.Header[column]}' is {own}");
            filtered.KeepOnly(column, own);
            return filtered;
        }
    }

    // "cam_02", "Camera 2" and "2" are one.
    private static Id Plain(string name) => Id.Parse(Names.Normalize(name).Replace("camera", "").Replace("cam", ""));

    // Null for a table of one camera, whatever it calls that.
    private static string? OwnValue(TableReader table, int column, InputFile file, OptionValues options)
    {
        IReadOnlyList<string> names = options.Get(Camera) is { } named ? [named] : file.CameraNames;
        var wanted = names.Select(Plain).ToHashSet();
        HashSet<string> others = [];
        var known = others.GetAlternateLookup<ReadOnlySpan<char>>();
        while (table.MoveNext())
        {
            bool isNew = known.Add(table[column]);
            if (isNew && wanted.Contains(Plain(table[column].ToString())))
                return table[column].ToString();
        }

        if (others.Count < 2 && options.Get(Camera) is null)
            return null;
        throw new InputException(
            $"the column '{table.Header[column]}' has the cameras {string.Join(", ", others.Take(MostNamed))}, "
                + $"and none is '{names.FirstOrDefault("")}'",
            $"Say which is this view's with --set {names.LastOrDefault("left")}.camera=NAME."
        );
    }
}
