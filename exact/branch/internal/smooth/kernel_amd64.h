// STEPPING is a setting of the step, in the sweep at DX.
#define STEPPING(field) (sweep_stepping+field)(DX)

// STEP_MU steps the multiplier of the cut at SI, whose slope is the sum of Y0's
// lanes. X15 is the momentum, X14 the step and X13 zero.
#define STEP_MU \
	VEXTRACTF128 $1, Y0, X1;                \
	VADDPS       X1, X0, X0;                \
	VPERMILPS    $0x4e, X0, X1;             \
	VADDPS       X1, X0, X0;                \
	VMOVSHDUP    X0, X1;                    \
	VADDSS       X1, X0, X0;                \
	VFMADD231SS  cut_velocity(SI), X15, X0; \
	VMULSS       cut_rate(SI), X14, X1;     \
	VMOVSS       cut_mu(SI), X2;            \
	VFMADD213SS  X2, X0, X1;                \
	VMAXSS       X13, X1, X1;               \
	VCMPSS       $1, X1, X13, X3;           \
	VANDPS       X3, X0, X0;                \
	VSUBSS       X2, X1, X2;                \
	VMOVSS       X0, cut_velocity(SI);      \
	VMOVSS       X1, cut_mu(SI);            \
	VMOVSS       X2, cut_change(SI)
