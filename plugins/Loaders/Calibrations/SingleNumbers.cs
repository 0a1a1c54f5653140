using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>A camera that a map spells out as fx, fy, cx, cy and k1, k2, p1, … under keys of their own.</summary>
internal sealed class SingleNumbers
{
    private static readonly string[] Usual = ["k1", "k2", "p1", "p2", "k3", "k4", "k5", "k6"];
    private static readonly string[] ThinPrism = ["s1", "s2", "s3", "s4"];
    private static readonly string[] OfFisheye = ["k1", "k2", "k3", "k4"];

    private readonly Node map;
    private readonly HashSet<string> read = [];

    public SingleNumbers(Node map)
    {
        this.map = map;
        Intrinsics = ReadIntrinsics();
        if (Number("k1", "k2") is null)
            return;

        IsFisheye = Number("p1", "p2") is null && Number("k4") is not null;
        string[] names = IsFisheye ? OfFisheye : [.. Usual, .. Number(ThinPrism) is null ? [] : ThinPrism];
        Distortion = Node.List([.. names.Select(name => Number(name) ?? Node.Of(0))]);
    }

    public Node? Intrinsics { get; }

    public Node? Distortion { get; }

    public bool IsFisheye { get; }

    /// <summary>Then any other number beside them may be one of the camera's too.</summary>
    public bool Exist => read.Count > 0;

    /// <summary>Some of fx, fy, cx and cy are there, but not all.</summary>
    public bool AreIncomplete { get; private set; }

    public static bool IsName(string word) =>
        word is "fx" or "fy" or "cx" or "cy" or "ppx" or "ppy" or "skew" || Usual.Contains(word);

    public bool Has(string key) => read.Contains(Names.Normalize(key));

    private Node? ReadIntrinsics()
    {
        Node?[] focals = Pair("focallength", "focal", "fc", "f") ?? [Number("fx", "fu"), Number("fy", "fv")];
        Node?[] centre = Pair("principalpoint", "cc", "c")
            ?? [Number("cx", "ppx", "cu", "u0"), Number("cy", "ppy", "cv", "v0")];
        var zero = Node.Of(0);
        if ((focals, centre) is ([{ } fx, { } fy], [{ } cx, { } cy]))
            return Node.List([fx, Number("skew") ?? zero, cx, zero, fy, cy, zero, zero, Node.Of(1)]);

        AreIncomplete = focals.Concat(centre).Count(part => part is not null) > 1;
        read.Clear();
        return null;
    }

    private Node? Number(params string[] names) => Take(names, value => value.IsNumber);

    private Node?[]? Pair(params string[] names) =>
        Take(names, value => value is { Kind: NodeKind.List, Items.Count: 2 })?.Items.ToArray();

    private Node? Take(string[] names, Predicate<Node> fits)
    {
        foreach (string name in names)
        {
            if (map.Find(name.Equals) is not { } value || !fits(value))
                continue;

            read.Add(name);
            return value;
        }

        return null;
    }
}
