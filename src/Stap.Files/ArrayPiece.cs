namespace Stap.Files;

/// <summary>Part of a selection, and its samples in row-major order. They last until the next piece is read.</summary>
internal readonly record struct ArrayPiece(AxisSelection[] Selection, ReadOnlyMemory<Complex> Samples);
