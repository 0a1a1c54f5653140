namespace HotPot.Solvers.Coherent.Search;

/// <summary>One set of first guesses for a beam search.</summary>
/// <param name="Shift">How far the centres may be apart, as a multiple of the usual.</param>
/// <param name="Noise">The noise as a multiple of the usual or, if <paramref name="InRadii"/>, in radii.</param>
/// <param name="Visible">The share of points with a partner, as a multiple of the usual.</param>
/// <param name="Roughness">
/// How much of the object's depth differs from point to point rather than smoothly, in radii.
/// </param>
internal sealed record Attempt(
    double Shift = 1,
    double Noise = 1,
    double Visible = 1,
    double Roughness = 0,
    bool InRadii = false
)
{
    /// <summary>
    /// Many points show their own noise, so these differ mostly in where they look. They are tried until one convinces.
    /// </summary>
    public static readonly Attempt[] ForMany =
    [
        new(),
        new(Shift: 0.3, Noise: 0.6, Visible: 0.9),
        new(Shift: 2, Visible: 0.65),
        new(Shift: 0.5, Noise: 1.8, Roughness: 0.1),
    ];

    /// <summary>
    /// Few points do not, and need not lie on one surface. All of these are tried, from exact data to noise as large as
    /// the object.
    /// </summary>
    public static readonly Attempt[] ForFew =
    [
        new(),
        new(Shift: 2, Visible: 0.65),
        new(Noise: 0.002, Visible: 1.1, Roughness: 0.5, InRadii: true),
        new(Noise: 0.03, Roughness: 0.4, InRadii: true),
        new(Noise: 0.1, Visible: 1.1, Roughness: 0.3, InRadii: true),
        new(Noise: 0.3, Visible: 1.1, Roughness: 0.3, InRadii: true),
        new(Noise: 0.8, Visible: 1.1, Roughness: 0.3, InRadii: true),
    ];

    public DisplacementPrior Vary(DisplacementPrior usual, Silhouette source, Silhouette target)
    {
        double noise = Noise * (InRadii ? source.Radius : usual.Across.Noise);
        double rough = Roughness * source.Points.ParallaxWith(target.Points) * source.Radius;
        var along = usual.Along with { Shift = Shift * usual.Along.Shift, Noise = double.Hypot(noise, rough) };
        return new(along, usual.Across with { Noise = noise }, Visible * usual.Visible);
    }
}
