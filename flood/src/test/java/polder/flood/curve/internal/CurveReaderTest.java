package polder.flood.curve.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import polder.scenario.BadFileException;
import polder.scenario.Curve;

/** In the tables here, a tilde ends a line. */
class CurveReaderTest {
  private static final String BULK =
      "MEETPUNT_IDENTIFICATIE;GROOTHEID_OMSCHRIJVING;EENHEID_CODE;WAARNEMINGDATUM;WAARNEMINGTIJD;"
          + "NUMERIEKEWAARDE;KWALITEITSOORDEEL_CODE;BEMONSTERINGSHOOGTE;X~";

  @TempDir Path folder;

  private CurveReader.Outcome attempt(
      Quantity quantity, String text, Map<Choice.Topic, String> answers) throws IOException {
    Path file = Files.writeString(folder.resolve("curve.csv"), text.replace('~', '\r'));
    return CurveReader.read(CurveTable.read(file), new CurveReader.Use(quantity, -2, 5), answers);
  }

  private Reading read(Quantity quantity, String text) throws IOException {
    return attempt(quantity, text, Map.of()).orRefuse();
  }

  private static List<Double> numbers(String text) {
    return Arrays.stream(text.split(" ")).map(Double::valueOf).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LEVEL|t;Waterstand (cm NAP)|0.03
          LEVEL|t;Waterstand [mm+NAP]|0.003
          LEVEL|t;level_cm|0.03
          LEVEL|t;LevelCm|0.03
          LEVEL|t;cmNAP|0.03
          LEVEL|t;Waterhoogte t.o.v. NAP in centimeters|0.03
          LEVEL|t;Stage, feet (NAVD88)|0.9144
          LEVEL|t;Level (Vlissingen)|3
          LEVEL|t;Waterstand (NAP)|3
          LEVEL|t;Level (m above MSL)|3
          LEVEL|t;Level of the 100 year storm|3
          LEVEL|t;Level (10 min mean)|3
          LEVEL|t;Stand km 12 (T=1000)|3
          LEVEL|t;Level, in.|0.0762
          LEVEL|t;h~s;cm|0.03
          LEVEL|t;level (cm)~Vlissingen;NAP|0.03
          LEVEL|Waterstanden in cm~t;h|0.03
          LEVEL|Eenheid: cm~t;h|0.03
          LEVEL|Storm of 3 days with a peak of 385 cm~t;h|3
          LEVEL|Duration (h);12~t;h|3
          DISCHARGE|t;Debiet (l/s)|0.003
          DISCHARGE|t;Q [m³/h]|0.000833333333
          DISCHARGE|t;Afvoer (m3/min)|0.05
          DISCHARGE|t;Debiet (m3/uur)|0.000833333333
          DISCHARGE|t;flow_m3s|3
          DISCHARGE|t;Q (m^3 s^-1)|3
          DISCHARGE|t;Flow (cms)|3
          DISCHARGE|t;liter per seconde|0.003
          DISCHARGE|t;Discharge (cfs)|0.084950539776
          """)
  void titleNamesTheUnitOfTheValues(Quantity quantity, String titles, double three)
      throws IOException {
    Curve curve = read(quantity, titles + "~0;0~60;3").curve();
    assertThat(curve.seconds()).containsExactly(0.0, 60.0);
    assertThat(curve.peak()).isCloseTo(three, within(1e-11));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Tijd (u);h~0;1~1;2|0 3600
          TimeHours,Level~0,1~0.1,2|0 360
          Time (min),Level~t,h~0,1~5,2|0 300
          time,level~[d],[m]~0,1~0.5,2|0 43200
          Time in minutes~0,1~5,2|0 300
          time (min) level (m)~0 1~5 2|0 300
          level,time (min)~1,0~2,5|0 300
          ,minutes,level~0,0,1~1,5,2|0 300
          uur;stand~-1;1~0;2~1;1|0 3600 7200
          hours since 1900-01-01,level~998000,1~998001,2|0 3600
          Datum;Stand~41613,875;1~41613,882;2~41613,889;1|0 605 1210
          time,level~201312052350,1~201312060010,2|0 1200
          time,level~1386277200,1~1386277800,2|0 600
          tijd;stand~23:50;1,2~00:00;2~0:10:30;1|0 600 1230
          time,level~11:50 PM,1~12:10 AM,2|0 1200
          time (mm:ss),level~00:00,1~01:30,2|0 90
          time (hhmm),level~950,1~1000,2|0 600
          2013-12-05 21:00,1~2013-12-05 21:10,2|0 600
          2013-12-05 21:00 1~2013-12-05 21:10 2|0 600
          2013-12-05T21:10Z,2~2013-12-05T21:00Z,1|0 600
          2013-12-05T21:00:00.000+01:00,1~2013-12-05T21:00:00Z,2|0 3600
          datum;tijd;stand~31-1-1953;23:00;1~31-1-1953;24:00;2~1-2-1953;3:00;3|0 3600 14400
          datum;stand~01-02-2024;1~02-02-2024;2|0 86400
          datum;stand~5 dec 2013 21.00;1~6 december 2013 21.00;2|0 86400
          date,level~12/05/2013 23:00,1~12/06/2013 00:00,2|0 3600
          date,level~12/12/2013,1~12/13/2013,2|0 86400
          date (mm/dd/yyyy),level~01/02/2024,1~01/03/2024,2|0 86400
          YYYYMMDD,HH,level~20131205,23,1~20131205,24,2~20131206,1,3|0 3600 7200
          year,month,day,hour,minute,level~2013,12,5,23,55,1~2013,12,6,0,5,2|0 600
          tijd;h~29-3-2020 1:40;1~29-3-2020 1:50;1~29-3-2020 3:00;2|0 600 1200
          tijd;h~29-3-2020 1:50;1~29-3-2020 2:00;1~29-3-2020 3:00;2|0 600 4200
          tijd;h~25-10-2020 2:30;1~25-10-2020 2:00;1~25-10-2020 3:00;2|0 1800 5400
          tijd;h~25-10-2020 1:00;1~25-10-2020 2:00;1~25-10-2020 3:00;2|0 3600 7200
          time (UTC),h~2020-03-29 01:00,1~2020-03-29 03:00,2|0 7200
          time (local),h~2020-03-29 01:00,1~2020-03-29 03:00,2|0 3600
          """)
  void timesBecomeSecondsFromTheStart(String text, String seconds) throws IOException {
    assertThat(read(Quantity.LEVEL, text).curve().seconds()).isEqualTo(numbers(seconds));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t,level~0,1.2~5,-999~10,1.5|1.2 1.5
          t,level~0,1.2~5,~7,NaN~8,#N/B~10,1.5|1.2 1.5
          t,level~0,1.2~5,-99.9~6,9999~7,1e30~10,1.5|1.2 1.5
          t,level (cm)~0,120~5,999999999~6,-9999~10,150|1.2 1.5
          t,level (cm)~0,-40~5,-99~10,-30|-0.4 -0.99 -0.3
          t,level (cm)~0,990~5,999~6,999~10,1003|9.9 9.99 9.99 10.03
          t,level,quality~0,1.2,good~5,0,missing~10,1.5,good|1.2 1.5
          code,time,level~,0:00,1.2~01,0:10,1.3~01,0:20,1.4~01,0:30,1.5~,0:40,1.6|1.2 1.3 1.4 1.5 1.6
          t,value,unit~0,1.2,m~10,150,cm|1.2 1.5
          t,Q (m3/s),h (m)~0,50,1.2~10,60,1.5|1.2 1.5
          t,level~0,1.2~t,level~10,1.5~Source: gauge 7|1.2 1.5
          """)
  void gapsAreSkippedAndMeasurementsKept(String text, String values) throws IOException {
    assertThat(read(Quantity.LEVEL, text).curve().values()).isEqualTo(numbers(values));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t,level~0,120~60,385|UNIT|cm|60|3.85|level (m)
          t,level~0,380~60,385|UNIT|cm|60|3.85|without a unit
          t,level (el)~0,1~60,2|UNIT|m|60|2|"el"
          t,level in cubits~0,1~60,2|UNIT|m|60|2|cubits
          t,level (0.1 mm)~0,1~60,2|UNIT|m|60|2|0.1 mm
          t,level (m)~s,cm~0,1~60,2|UNIT|m|60|2|m, cm
          Zeit (Stunden),level~0,1~2,2|TIME_UNIT|h|7200|2|Stunden
          t (wk),level~0,1~2,2|TIME_UNIT|d|172800|2|"wk"
          time,level~41613.5,1~41613.75,2|TIME_UNIT|d|21600|2|Excel
          date,level~01/02/2024,1~01/03/2024,2|DATE_ORDER|MDY|86400|2|which number is the day
          date,level~01/02/2024,1~01/03/2024,2|DATE_ORDER|DMY|2505600|2|dd/mm/yyyy
          t,h~2020-03-29 01:00,1~2020-03-29 03:00,2|CLOCK|DUTCH|3600|2|summer time
          t,Delfzijl,Harlingen~0,1,1~60,2,3|SERIES|Harlingen|60|3|2 series
          station,t,h~A,0,1~B,0,1~A,60,2~B,30,4|SERIES|B|30|4|"A", "B"
          """)
  void doubtIsAQuestionOrElseARefusalWithTheFix(
      String text, Choice.Topic topic, String answer, double end, double peak, String message)
      throws IOException {
    CurveReader.Outcome asked = attempt(Quantity.LEVEL, text, Map.of());
    assertThat(asked.choices())
        .filteredOn(choice -> choice.chosen() == null)
        .extracting(Choice::topic)
        .containsExactly(topic);
    assertThatThrownBy(asked::orRefuse).hasMessageContainingAll("curve.csv", message);
    Curve curve = attempt(Quantity.LEVEL, text, Map.of(topic, answer)).orRefuse().curve();
    assertThat(List.of(curve.end(), curve.peak())).containsExactly(end, peak);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LEVEL|t,Q (m3/s)~0,1~60,2|a discharge and not a level
          LEVEL|t,debiet~0,1~60,2|a discharge and not a level
          DISCHARGE|t,value (cm)~0,1~60,2|a level and not a discharge
          LEVEL|t,golfhoogte (cm)~0,1~60,2|not a level
          LEVEL|t,value (mm/h)~0,1~60,2|mm/h
          DISCHARGE|t,Q (1000 m3/s)~0,1~60,2|1000 m3/s
          DISCHARGE|t,Q (m3)~0,1~60,2|m3
          LEVEL|t,level~0,1,5~60,2,5|3 values on line 2
          LEVEL|t,level~NaN,1~5,2~9,1|on line 2
          LEVEL|t,level~,1~5,2~9,1|on line 2
          LEVEL|t,level~0,1~#REF!,2~9,1|on line 3
          LEVEL|t,level~10:00,1~09:50,2|line 3
          LEVEL|t,level~2013-02-28,1~2013-02-30,2|on line 3, which is no date
          LEVEL|t,level~0,-999~60,-999|gap
          """)
  void whatCannotBeMeantIsRefused(Quantity quantity, String text, String message) {
    assertThatThrownBy(() -> read(quantity, text))
        .isInstanceOf(BadFileException.class)
        .hasMessageContainingAll("curve.csv", message);
  }

  @Test
  void inflowThatStartsLateAddsNoWaterBeforeItsStart() throws IOException {
    Reading reading = read(Quantity.DISCHARGE, "seconds,discharge~3600,2~4200,2");
    assertThat(reading.curve().integral(0, 4200)).isCloseTo(2 * 600, within(0.01));
    assertThat(reading.delay()).isEqualTo(3600);
  }

  @Test
  void waterinfoDownloadGivesItsMeasurementsOnAClockWithoutSummerTime() throws IOException {
    Reading reading =
        read(
            Quantity.LEVEL,
            BULK
                + "Hoek;Waterhoogte berekend;cm;29-03-2020;01:00:00;10;Normale waarde;-999999999;5,5~"
                + "Hoek;Waterhoogte berekend;cm;29-03-2020;03:00:00;20;Normale waarde;-999999999;5,5~"
                + "Hoek;Debiet;m3/s;29-03-2020;01:00:00;900;Normale waarde;-999999999;5,5~"
                + "Hoek;Waterhoogte;cm;29-03-2020;01:00:00;120;Normale waarde;-999999999;5,5~"
                + "Hoek;Waterhoogte;cm;29-03-2020;01:30:00;0;Hiaat waarde;-999999999;5,5~"
                + "Hoek;Waterhoogte;cm;29-03-2020;03:00:00;385;Normale waarde;-999999999;5,5~");
    assertThat(reading.curve()).isEqualTo(Curve.ofMinutes(0, 1.2, 120, 3.85));
    assertThat(reading.gaps()).containsExactly(1800.0);
    assertThat(List.of(reading.series(), reading.start()))
        .containsExactly("Hoek, Waterhoogte", "2020-03-29 01:00");
  }

  @Test
  void waterinfoChartGivesItsMeasurementsAndOffersItsForecast() throws IOException {
    String text =
        "Datum;Tijd;Locatie;Meting;Verwachting;Astronomisch getijden;Eenheid;Bemonsteringshoogte;~"
            + "5-12-2013;21:00:00;Hoek;120;;;cm;-999999999;~5-12-2013;21:10:00;Hoek;250;240;;cm;-999999999;~"
            + "5-12-2013;21:20:00;Hoek;;385;;cm;-999999999;";
    assertThat(read(Quantity.LEVEL, text).curve()).isEqualTo(Curve.ofMinutes(0, 1.2, 10, 2.5));
    assertThat(
            attempt(Quantity.LEVEL, text, Map.of(Choice.Topic.SERIES, "Hoek, Verwachting"))
                .orRefuse()
                .curve())
        .isEqualTo(Curve.ofMinutes(0, 2.4, 10, 3.85));
  }
}
