namespace HotPot;

/// <summary>
/// Which landmark one camera's point id is. Ids with equal table and landmark are one point of an object.
/// </summary>
/// <param name="Table">Tells kinds of object apart.</param>
/// <param name="Probability">That the entry is right.</param>
public sealed record CameraLandmark(string Camera, Id Point, string Table, Id Landmark, double Probability = 1)
{
    internal static List<LandmarkTable> TablesBetween(IEnumerable<CameraLandmark> entries, string left, string right)
    {
        static LandmarkPair PairOf(CameraLandmark a, CameraLandmark b) =>
            new(a.Point, b.Point, Math.Min(a.Probability, b.Probability));
        List<LandmarkTable> tables = [];
        foreach (var table in entries.GroupBy(entry => entry.Table))
        {
            var lefts = table.Where(entry => entry.Camera == left);
            var rights = table.Where(entry => entry.Camera == right);
            tables.Add(new(table.Key, [.. lefts.Join(rights, a => a.Landmark, b => b.Landmark, PairOf)]));
        }

        return tables.FindAll(table => table.Pairs.Count > 0);
    }
}
