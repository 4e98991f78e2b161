using System.Runtime.InteropServices;

namespace Stap.Numerics.Simd;

// Small numbers as types, so that the JIT compiles each size of a kernel without its unused sums. The number is the type's
// size, since the JIT knows that before it inlines a branch, and so compiles twice as fast as with a property.
[StructLayout(LayoutKind.Sequential, Size = 1)]
internal readonly struct One;

[StructLayout(LayoutKind.Sequential, Size = 2)]
internal readonly struct Two;

[StructLayout(LayoutKind.Sequential, Size = 3)]
internal readonly struct Three;

[StructLayout(LayoutKind.Sequential, Size = 4)]
internal readonly struct Four;
