namespace HotPot.Host.Records;

/// <summary>The values of some figures, in the order in which they first came. One that is absent reads as 0.</summary>
internal sealed class Figures(IEnumerable<KeyValuePair<string, double>>? named = null)
{
    private readonly Dictionary<string, double> values = named?.ToDictionary() ?? [];

    public IReadOnlyDictionary<string, double> ByName => values;

    public bool HasTruth => Has(Level.Points.True);

    public double this[Figure figure]
    {
        get => values.GetValueOrDefault(figure.Name);
        set => values[figure.Name] = value;
    }

    public bool Has(Figure figure) => values.ContainsKey(figure.Name);

    public void Add(Figures other)
    {
        foreach (var (name, value) in other.values)
            this[new(name)] += value;
    }

    public Figures Copy() => new(values);

    /// <summary>Without the figures that others lack.</summary>
    public Figures Among(Figures others) => new(values.Where(entry => others.values.ContainsKey(entry.Key)));

    /// <summary>These counts with the rates that follow from them.</summary>
    public Figures WithRates()
    {
        var figures = Copy();
        figures.values.Remove(Figure.ObjectRadiusSum.Name);
        if (this[Level.Objects.Matches] > 0 && Has(Figure.ObjectRadiusSum))
            figures[Figure.MeanObjectRadius] = this[Figure.ObjectRadiusSum] / this[Level.Objects.Matches];
        if (!HasTruth)
            return figures;

        foreach (var level in Level.Both)
        {
            double missed = this[level.True] - this[level.Correct];
            double wrong = this[level.Matches] - this[level.Correct];
            figures[level.MissedPercent] = Percent(missed, level.True);
            figures[level.FalsePercent] = Percent(wrong, level.Matches);
            figures[level.MismatchPercent] = Percent(wrong, level.PossibleMatches);
        }

        return figures;
    }

    private double Percent(double part, Figure whole) => 100 * part / Math.Max(1, this[whole]);
}
