using System.Reflection;
using System.Security.Cryptography;
using HotPot.Host.Matching;
using HotPot.Host.Matching.Errors;
using HotPot.Host.Store;
using HotPot.Host.Store.Layouts;

namespace HotPot.Host.Running;

/// <summary>
/// A short run spends most of its time being compiled. While one core reads the inputs, another compiles what comes
/// after. Nothing here touches a file or changes a result.
/// </summary>
internal static class WarmUp
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    private static readonly Type[] LateStages =
    [
        typeof(SolverAnswer),
        typeof(PairAdapter),
        typeof(Triangulator),
        typeof(FrameRays),
        typeof(LandmarkRays),
        typeof(ObjectOffsets),
        typeof(GroupJudge),
        typeof(JudgedSample),
        typeof(NoiseFit),
        typeof(Triangulation),
        typeof(Tally),
        typeof(ColumnWriter),
        typeof(FrameSummaries),
        typeof(Robust),
        typeof(CameraView),
    ];

    public static void Storage() =>
        InBackground(() =>
        {
            Engine.Rehearse();
            SHA256.HashData([]);
            CompileLoops(LateStages);
        });

    /// <summary>
    /// Compiles the optimised loops of a built-in plugin's assembly and of the geometry, which are the slowest to
    /// compile.
    /// </summary>
    public static void Plugin(LoadedPlugin loaded)
    {
        if (loaded.IsBuiltIn)
            InBackground(() =>
                CompileLoops([.. loaded.Plugin.GetType().Assembly.GetTypes(), .. typeof(Robust).Assembly.GetTypes()])
            );
    }

    private static void CompileLoops(Type[] types)
    {
        foreach (var type in types)
        {
            MethodBase[] methods = [.. type.GetConstructors(Declared), .. type.GetMethods(Declared)];
            foreach (var method in methods.Where(IsOptimizedLoop))
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }

    private static bool IsOptimizedLoop(MethodBase method) =>
        method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization)
        && !method.ContainsGenericParameters;

    // A task, so that a failure stays unseen; the real work will meet it again.
    private static void InBackground(Action work)
    {
        if (Environment.ProcessorCount > 1)
            Task.Factory.StartNew(work, TaskCreationOptions.LongRunning);
    }
}
