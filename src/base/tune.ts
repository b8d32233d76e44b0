/** The constants that are being fitted. */
export const TUNE = {
  ...{ radius: 0.16, timeGap: 1, urgency: 0.4, dRadius: 0.17, dTimeGap: 1.05, dUrgency: 0.2 },
  ...{ strength: 0.6, width: 1.35, horizon: 1.5, keepRight: 0.25, steady: 0.15, follow: 0.7, intent: 0.5, merge: 0.4 },
  ...{ hurryFrom: 0.2, hurrySpan: 0.3, hurryFade: 3, cross: 0.5, wallTime: 0.5, ghostLife: 1.2, ghostRise: 0.7 },
  ...{ crowdCost: 0.8, crowdFree: 0.4, patience: 0.6, yieldPace: 0.6 },
};
