using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>One value of a calibration file, with its place for messages.</summary>
internal sealed record CalibrationEntry(Role Role, Node Value, string Place)
{
    private const int MostNumbers = 16;

    // In a text, as NumPy and MATLAB print a matrix. A bare comma may be a decimal one.
    private static readonly string[] BetweenNumbers = [", ", ",\n", "],", " ", "\n", "[", "]", ";"];

    /// <summary>A matrix in OpenCV's or ROS's form: a map of its shape and its "data".</summary>
    public static bool IsMatrix(Node node) =>
        DataOf(node) is { Kind: not NodeKind.Map }
        && node.Find(key => key is "rows" or "cols" or "sizes" or "dt") is not null;

    /// <summary>A map that is one value rather than a table of values.</summary>
    public static bool IsValue(Node map) => IsMatrix(map) || AxesOf(map) is "xyz" or "wxyz";

    /// <summary>As it is written.</summary>
    public string Key { get; init; } = "";

    public bool IsAbsent => Value.Unquoted().Kind == NodeKind.Null || Value is { Kind: NodeKind.List, Items.Count: 0 };

    /// <summary>The numbers in row-major order. More than a 4 × 4 matrix has are cut off.</summary>
    public double[] Numbers() => At(() => Value.Kind == NodeKind.Map ? OfMap() : First(Value));

    /// <summary>Runs a step, and puts this entry's place on its error.</summary>
    public T At<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InputException error)
        {
            throw error.In(Place);
        }
    }

    public InputException Error(string problem, string remedy) => new(problem, remedy, Place);

    // Under another key, it is the one list that fills the rows and columns.
    private static Node? DataOf(Node map)
    {
        if (map.Find("data".Equals) is { } data)
            return data;

        double? count = map.Find("rows".Equals)?.Number * map.Find("cols".Equals)?.Number;
        var lists = map.Items.Where(item => item.Items.Count > 0).Take(2).ToList();
        return lists is [var only] && only.Items.Count == count ? only : null;
    }

    private static string AxesOf(Node map) =>
        map.Keys.Count is 3 or 4 ? string.Concat(map.Keys.Select(Names.Normalize).Order(StringComparer.Ordinal)) : "";

    private static double[] First(Node node) => [.. Flatten(node, 0).Take(MostNumbers + 1)];

    // A unit quaternion is cos(θ/2) + sin(θ/2) · axis.
    private static Mat3 RotationOf(double w, Vec3 part) =>
        part.Length == 0 ? Mat3.Identity : Mat3.FromRodrigues(2 * Math.Atan2(part.Length, w) * part.Normalized());

    private double[] Part(string name) => Value.Find(name.Equals) is { } part ? First(part) : [];

    private double[] OfMap()
    {
        if (IsMatrix(Value))
            return OfMatrix();

        double[] vector = [.. Part("x"), .. Part("y"), .. Part("z")];
        return (Part("w"), vector) is ([var w], [var x, var y, var z]) ? RotationOf(w, new(x, y, z)).ToArray() : vector;
    }

    private double[] OfMatrix()
    {
        var values = DataOf(Value)!;
        double[] data = OpenCvBinary.Decode(values)?.Take(MostNumbers + 1).ToArray() ?? First(values);
        double[] shape = [.. Part("rows"), .. Part("cols"), .. Part("sizes")];
        double expected = shape.Aggregate(1.0, (product, size) => product * size);
        bool hasChannels = Value.Find("dt".Equals)?.Text.Length > 1;
        bool statesShape = Part("sizes").Length > 0 || shape.Length == 2;
        if (data.Length == Math.Min(expected, MostNumbers + 1) || !statesShape || hasChannels)
            return data;

        throw new InputException(
            $"a {string.Join(" × ", shape)} matrix has {data.Length} values",
            "Correct its rows, cols or data."
        );
    }

    private static IEnumerable<double> Flatten(Node node, int depth) =>
        node.Unquoted() switch
        {
            { Kind: NodeKind.List, Items: [_, ..] items } when depth < 4 => items.SelectMany(item =>
                Flatten(item, depth + 1)
            ),
            { Kind: NodeKind.List } when depth == 0 => [],
            { Kind: NodeKind.Number } value => [value.Number],
            { Kind: NodeKind.Null } => [double.NaN],
            { Kind: NodeKind.Text } row
                when depth == 0
                    && row.Text.Split(BetweenNumbers, StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] words =>
                words.SelectMany(word => Flatten(Node.Of(word), 1)),
            { Kind: NodeKind.Text } text => throw new InputException(
                $"'{text.Text[..Math.Min(text.Text.Length, 40)]}' is not a number",
                text.Text.Contains(',') && text.Text.Any(char.IsAsciiDigit)
                    ? "Write numbers with a decimal point."
                    : "Give this key a list or a matrix of numbers."
            ),
            _ => throw new InputException(
                "it is neither a list nor a matrix of numbers",
                "Give rows of numbers, or OpenCV's rows, cols and data."
            ),
        };
}
