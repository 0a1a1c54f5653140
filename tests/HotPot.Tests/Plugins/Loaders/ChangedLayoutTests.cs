using System.Text.Json.Nodes;

namespace HotPot.Tests.Plugins.Loaders;

/// <summary>
/// A column or key is added, renamed or moved. The result must be the same, or come with a warning, or be an error.
/// </summary>
public class ChangedLayoutTests : Scratch
{
    private const int Changes = 60;

    private static readonly string[] Names = ["note", "extra", "x_px", "score2", "other_points", "quality", "Z9"];

    [Theory]
    [MemberData(nameof(ToolForms.Tables), MemberType = typeof(ToolForms))]
    public void A_changed_table_is_never_silently_misread(string tool)
    {
        int headers = tool == "deeplabcut" ? 3 : 1;
        AssertNoneIsSilent(ToolForms.Of(tool), Landmarks, (text, random) => ChangeColumn(text, headers, random));
    }

    [Theory]
    [MemberData(nameof(ToolForms.Trees), MemberType = typeof(ToolForms))]
    public void A_changed_tree_is_never_silently_misread(string tool) =>
        AssertNoneIsSilent(ToolForms.Of(tool), Landmarks, ChangeKey);

    [Theory]
    [InlineData("general")]
    [InlineData("matlab")]
    [InlineData("voxelpose")]
    public void A_changed_calibration_is_never_silently_misread(string tool) =>
        AssertNoneIsSilent(CalibrationToolTests.Json(tool), Rig, ChangeKey);

    private static (string Text, string Change) ChangeColumn(string text, int headers, Random random)
    {
        var rows = text.TrimEnd().Split('\n').Select(line => line.Split(',').ToList()).ToList();
        int first = headers > 1 ? 1 : 0;
        int from = random.Next(first, rows[0].Count);
        int to = random.Next(first, rows[0].Count);
        string name = Names[random.Next(Names.Length)];
        string old = rows[headers - 1][from];
        int kind = random.Next(3);
        foreach (var (line, row) in rows.Index())
        {
            string cell = row[from];
            if (kind == 0)
                row.Insert(to, line < headers ? name : "77.5");
            else if (kind == 1 && line == headers - 1)
                row[from] = name;
            else if (kind == 2)
            {
                row.RemoveAt(from);
                row.Insert(to, cell);
            }
        }

        return (string.Join('\n', rows.Select(row => string.Join(',', row))), $"{kind}: {old} {name}");
    }

    // In every map that has the key, as another version of a tool would.
    private static (string Text, string Change) ChangeKey(string text, Random random)
    {
        var root = JsonNode.Parse(text)!;
        var maps = MapsIn(root).ToList();
        string[] keys = [.. maps.SelectMany(map => map.Select(entry => entry.Key)).Distinct()];
        string key = keys[random.Next(keys.Length)];
        string name = Names[random.Next(Names.Length)];
        int kind = random.Next(3);
        foreach (var map in maps.Where(map => map.ContainsKey(key)))
        {
            var value = map[key];
            if (kind == 0)
                map[name] = value!.DeepClone();
            else
            {
                map.Remove(key);
                map[kind == 1 ? name : key] = value;
            }
        }

        return (root.ToJsonString(), $"{kind}: {key} {name}");
    }

    private static IEnumerable<JsonObject> MapsIn(JsonNode? node) =>
        node switch
        {
            JsonObject map => map.SelectMany(entry => MapsIn(entry.Value)).Prepend(map),
            JsonArray list => list.SelectMany(MapsIn),
            _ => [],
        };

    // Confidences may be lost without a word here, since --min-confidence then says that there are none.
    private string Landmarks(string path)
    {
        static IEnumerable<string> Of(SourceFrame frame) =>
            frame.Objects.SelectMany(set => set.Points.ToArray()).Select(point => $"{frame.Number} {point.Pixel}");
        return string.Join('\n', Load(path).SelectMany(Of).Order());
    }

    private string Rig(string path)
    {
        var settings = new RunSettings(Given($"calibration={path}"));
        var rig = new Geometry(new CalibrationFiles(settings, Plugins, Warnings.Add).Arrange(settings), []).Rig;
        return string.Join(' ', CalibrationForms.Matrices(rig).SelectMany(matrix => matrix.Values));
    }

    private void AssertNoneIsSilent(
        string text,
        Func<string, string> read,
        Func<string, Random, (string Text, string Change)> change
    )
    {
        string wanted = read(Write("original", text));
        var random = new Random(1);
        HashSet<string> silent = [];
        for (int k = 0; k < Changes; k++)
        {
            var changed = change(text, random);
            Warnings.Clear();
            try
            {
                if (read(Write($"changed-{k}/file", changed.Text)) != wanted && Warnings.Count == 0)
                    silent.Add(changed.Change);
            }
            catch (InputException refusal)
            {
                Assert.Contains("file", refusal.Message);
                Assert.DoesNotContain("cut off", refusal.Message);
            }
        }

        Assert.True(silent.Count == 0, string.Join(" | ", silent));
    }
}
