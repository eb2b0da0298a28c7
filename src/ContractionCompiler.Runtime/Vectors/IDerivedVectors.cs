namespace ContractionCompiler.Runtime.Vectors;

/// <summary>Vectors whose v and w are made from one stored vector as they are read.</summary>
internal interface IDerivedVectors
{
    /// <summary>
    /// Whether a mode's v is a multiple of γ5 w by construction, so that its numbers need no comparing.
    /// </summary>
    bool IsGamma5Multiple(int mode);
}
