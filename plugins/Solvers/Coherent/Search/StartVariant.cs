namespace HotPot.Solvers.Coherent.Search;

/// <summary>One set of first guesses for a beam search.</summary>
/// <param name="Shift">How far the centres may be apart, as a multiple of the usual.</param>
/// <param name="Noise">In radii; null for the usual.</param>
/// <param name="Visible">The share of points with a partner, as a multiple of the usual.</param>
/// <param name="Roughness">
/// How much of the object's depth differs from point to point rather than smoothly, in radii.
/// </param>
internal sealed record StartVariant(double Shift = 1, double? Noise = null, double Visible = 1, double Roughness = 0)
{
    /// <summary>
    /// Many points show their own noise, so these differ only in where they look. They are tried until one convinces.
    /// </summary>
    public static readonly StartVariant[] ForMany = [new(), new(Shift: 2, Visible: 0.65)];

    /// <summary>
    /// Few points do not, and need not lie on one surface. All of these are tried, from exact data to noise as large as
    /// the object.
    /// </summary>
    public static readonly StartVariant[] ForFew =
    [
        new(),
        .. new[] { 0.002, 0.03, 0.1, 0.3, 0.8 }.Select(noise => new StartVariant(Noise: noise, Roughness: 0.35)),
    ];

    public DisplacementPrior Vary(DisplacementPrior usual, SortedPoints source, SortedPoints target)
    {
        double noise = Noise * source.Radius ?? usual.Across.Noise;
        double rough = Roughness * source.Points.ParallaxWith(target.Points) * source.Radius;
        var along = usual.Along with { Shift = Shift * usual.Along.Shift, Noise = double.Hypot(noise, rough) };
        return new(along, usual.Across with { Noise = noise }, Visible * usual.Visible);
    }
}
