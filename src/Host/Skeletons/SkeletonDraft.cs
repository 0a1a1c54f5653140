namespace HotPot.Host.Skeletons;

/// <summary>A skeleton as it is easiest to write down.</summary>
/// <param name="Chains">Each lists landmarks, by their indices, that bones join one after the other.</param>
internal sealed record SkeletonDraft(string[] Names, params int[][] Chains)
{
    /// <param name="names">Parted by white space.</param>
    public SkeletonDraft(string names, params int[][] chains)
        : this(names.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), chains) { }

    /// <summary>Beside those that the names imply.</summary>
    public (int Left, int Right)[] Sides { get; init; } = [];

    public static int[] Range(int first, int last) => [.. Enumerable.Range(first, last - first + 1)];

    /// <summary>With another's landmarks after its own.</summary>
    public SkeletonDraft Then(SkeletonDraft next, string prefix = "") =>
        new(
            [.. Names, .. next.Names.Select(name => prefix + name)],
            [.. Chains, .. next.Chains.Select(chain => Array.ConvertAll(chain, k => k + Names.Length))]
        );

    public SkeletonDraft Joined(params int[][] chains) => this with { Chains = [.. Chains, .. chains] };

    public Skeleton ToSkeleton(string name) =>
        new(name, Names)
        {
            Bones = [.. Chains.SelectMany(chain => chain.Zip(chain.Skip(1), (from, to) => (Names[from], Names[to])))],
            Sides =
            [
                .. LandmarkNames.SidesAmong(Names).Union(Sides.Select(pair => (Names[pair.Left], Names[pair.Right]))),
            ],
        };
}
