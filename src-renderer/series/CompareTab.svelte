<script lang="ts">
  import Invitation from '../controls/Invitation.svelte';

  let { compare, chooseModels }: { compare(): unknown; chooseModels(): unknown } = $props();
</script>

<Invitation
  title="Which model forecasts this series best?"
  text="Agrivol holds back the latest prices, fits ARIMA, GARCH, stochastic-volatility and mixture models to the rest, and ranks them beside the naive forecasts on what it held back."
>
  <button class="button primary" onclick={compare}>Compare models</button>
  <button class="button" onclick={chooseModels}>Choose the models and settings…</button>
</Invitation>
