using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Tools;

/// <summary>A tool whose JSON or pickle has a map for each detected object.</summary>
public abstract class InstanceLoader : ILandmarkLoader
{
    private protected InstanceLoader() { }

    public abstract string Name { get; }

    public abstract string Description { get; }

    public virtual IReadOnlyList<PluginOption> Options => [];

    /// <summary>A bare list of objects in a single file is one object over time.</summary>
    internal virtual bool CountsFrames => false;

    public double Recognize(InputFile file) => HasSignature(file) ? 0.6 : 0;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options) =>
        new InstanceFrames(this, file, options).Read();

    internal abstract bool IsInstance(Node map);

    /// <param name="position">In its frame.</param>
    internal abstract LandmarkSet Read(Instance instance, int position, OptionValues options);

    private protected abstract bool HasSignature(InputFile file);
}
