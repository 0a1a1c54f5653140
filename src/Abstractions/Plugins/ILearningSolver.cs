namespace HotPot;

/// <summary>A solver that first learns from the whole recording.</summary>
public interface ILearningSolver : ISolver
{
    /// <summary>
    /// Called once for a run, before any frame is matched. A resumed run reads the stored lesson instead.
    /// </summary>
    Lesson Learn(LearningSample sample, OptionValues options);

    /// <summary>The solver that matches the run's frames. It may be an <see cref="ISequenceSolver"/>.</summary>
    ISolver Apply(Lesson lesson);
}
