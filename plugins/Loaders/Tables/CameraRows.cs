using HotPot.Tables;

namespace HotPot.Loaders.Tables;

/// <summary>In a table that holds several cameras, keeps a view to its own rows.</summary>
internal static class CameraRows
{
    public static readonly PluginOption<string?> Camera = PluginOption.Text(
        "camera",
        "In a table of several cameras, this view's; by default its name in the calibration"
    );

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

    /// <summary>Whether a name is that of this view's camera.</summary>
    public static Predicate<string> IsOwn(InputFile file, OptionValues options)
    {
        var wanted = NamesOfOwn(file, options).Select(Plain).ToHashSet();
        return name => wanted.Contains(Plain(name));
    }

    /// <param name="subject">Such as "the column 'cam' has".</param>
    public static InputException NoneIsOwn(
        string subject,
        IEnumerable<string> cameras,
        InputFile file,
        OptionValues options
    )
    {
        string view = file.CameraNames.LastOrDefault("left");
        return new(
            $"{subject} the cameras {Names.Listed(cameras)}, and none is '{NamesOfOwn(file, options).FirstOrDefault("")}'",
            $"Say which is this view's with --set {view}.camera=NAME."
        );
    }

    private static IReadOnlyList<string> NamesOfOwn(InputFile file, OptionValues options) =>
        options.Get(Camera) is { } named ? [named] : file.CameraNames;

    // "cam_02", "Camera 2" and "2" are one, and so are "L" and "left".
    private static Id Plain(string name) =>
        Id.Parse(
            Names.Normalize(name).Replace("camera", "").Replace("cam", "").Replace("view", "") switch
            {
                "l" => "left",
                "r" => "right",
                var plain => plain,
            }
        );

    // Null for a table of one camera, whatever it calls that.
    private static string? OwnValue(TableReader table, int column, InputFile file, OptionValues options)
    {
        var isOwn = IsOwn(file, options);
        HashSet<string> others = [];
        var known = others.GetAlternateLookup<ReadOnlySpan<char>>();
        while (table.MoveNext())
        {
            bool isNew = known.Add(table[column]);
            if (isNew && isOwn(table[column].ToString()))
                return table[column].ToString();
        }

        if (others.Count < 2 && options.Get(Camera) is null)
            return null;

        throw NoneIsOwn($"the column '{table.Header[column]}' has", others, file, options);
    }
}
