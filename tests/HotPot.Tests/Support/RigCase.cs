namespace HotPot.Tests.Support;

/// <summary>
/// A shared recording from several cameras: calibration.toml, a table for each camera, and truth.csv.
/// </summary>
internal sealed class RigCase(string name)
{
    private readonly string folder = Places.Shared("rigs/" + name);

    public string[] Cameras => [.. Tables.Except(["truth"]).Order(StringComparer.Ordinal)];

    private IEnumerable<string> Tables =>
        Directory.GetFiles(folder, "*.csv").Select(Path.GetFileNameWithoutExtension).OfType<string>();

    public SettingTexts Settings(string left, string right) =>
        Scratch.Given(
            $"calibration={folder}/calibration.toml",
            $"cameras={left},{right}",
            $"left={folder}/{left}.csv",
            $"right={folder}/{right}.csv"
        );

    /// <summary>The truth has frame,camera,object,point,group,landmark.</summary>
    public HashSet<(long Frame, PointIds Ids)> PairsBetween(string left, string right)
    {
        var rows = File.ReadLines($"{folder}/truth.csv").Select(line => line.Split(',')).ToLookup(row => row[1]);
        static (string, string, string) PointOf(string[] row) => (row[0], row[4], row[5]);
        static (long, PointIds) Paired(string[] a, string[] b) =>
            (long.Parse(a[0]), new(Id.Parse(a[2]), Id.Parse(a[3]), Id.Parse(b[2]), Id.Parse(b[3])));
        return [.. rows[left].Join(rows[right], PointOf, PointOf, Paired)];
    }
}
