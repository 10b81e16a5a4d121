/** The least shares of the target that a plan images, and keeps near a camera-on leg. */
export const promised = { imagedPct: 99.99, withinHalfSpacingPct: 98, withinThreeQuartersPct: 99.9 };
