namespace HotPot.Loaders.Images.Flir;

/// <summary>
/// Turns a FLIR camera's counts into temperatures. What it receives is the object's radiation, with that of the
/// surroundings, the air and a window. Temperatures are in kelvin.
/// </summary>
internal sealed record Radiometry
{
    public const int RecordBytes = 0x310;
    public const double ZeroCelsius = 273.15;

    public double Emissivity { get; init; }

    /// <summary>In metres.</summary>
    public double Distance { get; init; }

    public double Reflected { get; init; }

    private (double Temperature, double Humidity) Air { get; init; }

    private (double Temperature, double Transmission) Window { get; init; }

    private (double R1, double R2, double B, double F, double O) Planck { get; init; }

    private (double X, double Alpha1, double Alpha2, double Beta1, double Beta2) Attenuation { get; init; }

    public static Radiometry Of(FlirBytes camera) =>
        new()
        {
            Emissivity = camera.Single(0x20),
            Distance = camera.Single(0x24),
            Reflected = camera.Single(0x28),
            Air = (camera.Single(0x2c), camera.Single(0x3c)),
            Window = (camera.Single(0x30), camera.Single(0x34)),
            Planck = (
                camera.Single(0x58),
                camera.Single(0x30c),
                camera.Single(0x5c),
                camera.Single(0x60),
                camera.Int32(0x308)
            ),
            Attenuation = (
                camera.Single(0x80),
                camera.Single(0x70),
                camera.Single(0x74),
                camera.Single(0x78),
                camera.Single(0x7c)
            ),
        };

    /// <summary>A count that no temperature gives becomes NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToCelsius(ReadOnlySpan<ushort> counts, Span<float> celsius)
    {
        // count = gain · S(object) + background, where S(T) is a blackbody's count.
        double air = AirTransmission();
        double gain = Window.Transmission * air * Emissivity;
        double beforeWindow = air * (1 - Emissivity) * CountOf(Reflected) + (1 - air) * CountOf(Air.Temperature);
        double background =
            Window.Transmission * beforeWindow + (1 - Window.Transmission) * CountOf(Window.Temperature);
        var (r1, r2, b, f, o) = Planck;
        if (!(gain > 0 && r1 / r2 > 0 && b > 0 && double.IsFinite(background)))
            throw new InputException(
                "its constants for temperatures are missing or meaningless",
                "Export the temperatures from the camera's software, as TIFF or CSV."
            );
        for (int k = 0; k < counts.Length; k++)
        {
            double radiance = (counts[k] - background) / gain + o;
            celsius[k] = radiance > 0 ? (float)(b / Math.Log(r1 / (r2 * radiance) + f) - ZeroCelsius) : float.NaN;
        }
    }

    private double CountOf(double kelvin) =>
        Planck.R1 / (Planck.R2 * (Math.Exp(Planck.B / kelvin) - Planck.F)) - Planck.O;

    // One path over the whole distance, as in FLIR's own export. Humidity is a fraction, and some cameras store
    // percent.
    private double AirTransmission()
    {
        double t = Air.Temperature - ZeroCelsius;
        double humidity = Air.Humidity > 1 ? Air.Humidity / 100 : Air.Humidity;
        double water = humidity * Math.Exp(1.5587 + t * (0.06939 + t * (-0.00027816 + t * 6.8455e-7)));
        double Band(double alpha, double beta) => Math.Exp(-Math.Sqrt(Distance) * (alpha + beta * Math.Sqrt(water)));
        var (x, alpha1, alpha2, beta1, beta2) = Attenuation;
        return x * Band(alpha1, beta1) + (1 - x) * Band(alpha2, beta2);
    }
}
