using HotPot.Tables;

namespace HotPot.Host.Inputs;

/// <summary>The landmarks of named views: camera,point,landmark, and maybe table and probability.</summary>
internal static class CameraConventions
{
    private static readonly string[] Columns = ["camera", "point", "landmark"];

    /// <summary>Null for a file without that header. Rows of other cameras are passed over.</summary>
    public static List<CameraLandmark>? Read(string path, string? encoding, IReadOnlyList<string> views)
    {
        var file = new InputFile(path, encoding);
        if (TableLayout.WithColumns(file, Columns) is not { } layout)
            return null;
        using var reader = new TableReader(file, layout, OptionValues.Defaults) { HoldsNumbers = false };
        int[] at = Array.ConvertAll([.. Columns, "table", "probability"], name => reader.Find(name.Equals));
        HashSet<CameraLandmark> entries = [];
        HashSet<(string, string, Id)> points = [];
        HashSet<(string, string, Id)> landmarks = [];
        while (reader.MoveNext())
        {
            var camera = reader.ExportedId(at[0]);
            double probability = double.MinNumber(Math.Clamp(reader.Number(at[4]), 0, 1), 1);
            if (views.FirstOrDefault(view => Id.Parse(view) == camera) is not { } name)
                continue;
            var entry = new CameraLandmark(
                name,
                reader.ExportedId(at[1]),
                reader[at[3]].ToString(),
                reader.ExportedId(at[2]),
                probability
            );
            bool isNewRow = entries.Add(entry);
            bool isNewPoint = points.Add((name, entry.Table, entry.Point));
            bool isNewLandmark = landmarks.Add((name, entry.Table, entry.Landmark));
            if (isNewRow && !(isNewPoint && isNewLandmark))
                throw reader.Error(
                    -1,
                    "an earlier row of this camera has the same point or landmark",
                    "Remove one of the rows. Tell kinds of objects apart in a column named table."
                );
        }

        if (entries.DistinctBy(entry => entry.Camera).Count() < 2)
            throw new InputException(
                "it has rows for fewer than two of the views",
                $"Use their names: {string.Join(", ", views)}.",
                path
            );
        return [.. entries];
    }
}
